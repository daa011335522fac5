#!/usr/bin/env bash
# Lints and packages the VS Code extension, then tests the `zhubi` on the PATH in real Neovim and
# real VS Code. Set ZHUBI_SCREENSHOT to an absolute path to keep a picture of the quick-fix menu.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
hosts=${ZHUBI_EDITOR_HOSTS:-${XDG_CACHE_HOME:-$HOME/.cache}/zhubi-editor-tests}
command -v zhubi >/dev/null || { echo "The editor tests need zhubi on the PATH." >&2; exit 1; }
"$root/tests/editors/install-hosts.sh" "$hosts"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$scratch/book/.git"
(
  cd "$scratch/book"
  XDG_CONFIG_HOME=$scratch XDG_STATE_HOME=$scratch \
    "$hosts/neovim/bin/nvim" --clean -n -l "$root/tests/editors/neovim.lua" "$root/clients/neovim"
)

cd "$root/clients/vscode"
[[ node_modules/.package-lock.json -nt package-lock.json ]] ||
  npm ci --ignore-scripts --no-audit --no-fund
npm run --silent lint
npm run --silent test
npm run --silent package
CODE_SERVER=$hosts/code-server/node_modules/code-server/out/node/entry.js npm run --silent test:editor
