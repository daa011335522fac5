#!/usr/bin/env bash
# Tests what `make bundle` built: the stand-alone `zhubi` in real Neovim and Emacs, and the .vsix in
# real VS Code. Set ZHUBI_SCREENSHOTS to the absolute path of a folder to keep the manual's pictures.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
tests=$root/tests/editors
hosts=${ZHUBI_EDITOR_HOSTS:-${XDG_CACHE_HOME:-$HOME/.cache}/zhubi-editor-tests}
export ZHUBI_PROGRAM=$root/build/bundle/zhubi/zhubi
[[ -x $ZHUBI_PROGRAM ]] || { echo "The editor tests need \`make bundle\` first." >&2; exit 1; }
"$tests/install-hosts.sh" "$hosts"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

in_new_book() (
  cd "$(mktemp -d "$scratch/book.XXXX")"
  mkdir .git
  PATH=${ZHUBI_PROGRAM%/*}:$PATH LC_ALL=C.UTF-8 XDG_CONFIG_HOME=$scratch XDG_STATE_HOME=$scratch "$@"
)

in_new_book "$hosts/neovim/bin/nvim" --clean -n -l "$tests/neovim.lua" "$root/clients/neovim"
in_new_book "$hosts/neovim/bin/nvim" --clean -n -l "$tests/neovim-plugin.lua" "$root"
in_new_book emacs --batch --load "$tests/emacs.el" "$root/docs/editors.md"

cd "$root/clients/vscode"
npm run --silent lint
npm run --silent test
version=$("$ZHUBI_PROGRAM" --version)
export ZHUBI_VSIX=$root/dist/zhubi-${version#zhubi }-$(node -p 'process.platform + "-" + process.arch').vsix
CODE_SERVER=$hosts/code-server/node_modules/code-server/out/node/entry.js npm run --silent test:editor
