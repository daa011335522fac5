name: Zhubi
description: Proofread Chinese text, and annotate the lines with typos
branding:
  icon: edit-3
  color: red

inputs:
  paths:
    description: Files and folders to check, one a line
    default: .
  baseline:
    description: A file of known findings to leave out
    default: ""
  changed-since:
    description: Report only lines changed since this Git revision, which the checkout must hold
    default: ""
  fail-on:
    description: The lowest severity that fails the job (error, warning, info, hint or never)
    default: ""
  sarif-file:
    description: Also write the findings to this file as SARIF
    default: ""
  html-file:
    description: Also write the findings to this file as a proof sheet
    default: ""
  working-directory:
    description: The folder that the other inputs start from
    default: .

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: "3.12"
        update-environment: false

    - name: Install Zhubi
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        "$PYTHON" -m venv "$RUNNER_TEMP/zhubi"
        bin="$RUNNER_TEMP/zhubi/bin"
        [ -d "$bin" ] || bin="$RUNNER_TEMP/zhubi/Scripts"
        "$bin/python" -m pip install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH"
        echo "ZHUBI=$bin/zhubi" >> "$GITHUB_ENV"

    - name: Proofread
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Inputs reach the script as variables, so that none is ever run as code.
      env:
        PATHS: ${{ inputs.paths }}
        BASELINE: ${{ inputs.baseline }}
        CHANGED_SINCE: ${{ inputs.changed-since }}
        FAIL_ON: ${{ inputs.fail-on }}
        SARIF_FILE: ${{ inputs.sarif-file }}
        HTML_FILE: ${{ inputs.html-file }}
      run: |
        arguments=(${BASELINE:+"--baseline=$BASELINE"} ${FAIL_ON:+"--fail-on=$FAIL_ON"})
        arguments+=(${CHANGED_SINCE:+"--changed-since=$CHANGED_SINCE"} --)
        while IFS= read -r path; do
          [ -z "$path" ] || arguments+=("$path")
        done <<< "$PATHS"
        # The last run gives the status, and the cache makes it quick.
        [ -z "$SARIF_FILE" ] || { "$ZHUBI" check --format sarif "${arguments[@]}" || :; } > "$SARIF_FILE"
        [ -z "$HTML_FILE" ] || { "$ZHUBI" check --format html "${arguments[@]}" || :; } > "$HTML_FILE"
        "$ZHUBI" check --format github "${arguments[@]}"
