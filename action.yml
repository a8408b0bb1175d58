# Inputs reach the scripts through the environment alone, so no branch name or other input can become code.
name: yeahwoogo
description: Checks the notes of a Go repository against its code, or builds their pages.
branding:
  icon: book-open
  color: blue

inputs:
  args:
    description: What to run, such as "docs --check". Words are split at spaces, with no quoting. Empty only installs.
    default: verify
  diff:
    description: A revision, such as "origin/main...". How the changes since then touch the notes becomes the job's summary.
    default: ""
  working-directory:
    description: The folder of .yeahwoogo.yml, or any below it.
    default: .

runs:
  using: composite
  steps:
    - name: Look for Node
      id: node
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh" node

    - if: steps.node.outputs.missing == 'true'
      uses: actions/setup-node@v6
      with:
        node-version: 22
        package-manager-cache: false

    - name: Work out the cache keys
      id: keys
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh" keys

    - uses: actions/cache@v5
      with:
        path: ${{ steps.keys.outputs.package }}
        key: yeahwoogo-package-${{ steps.keys.outputs.sources }}

    - uses: actions/cache@v5
      with:
        path: ${{ steps.keys.outputs.cache }}
        key: yeahwoogo-cache-${{ runner.os }}-${{ steps.keys.outputs.sources }}-${{ github.sha }}
        restore-keys: yeahwoogo-cache-${{ runner.os }}-${{ steps.keys.outputs.sources }}-

    - name: Build yeahwoogo
      shell: bash
      env:
        PACKAGE: ${{ steps.keys.outputs.package }}
        CACHE: ${{ steps.keys.outputs.cache }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh" build

    - name: Run yeahwoogo
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        ARGS: ${{ inputs.args }}
        REVISION: ${{ inputs.diff }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh" run
