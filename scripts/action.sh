#!/usr/bin/env bash
# The steps of action.yml. They write nothing in the action's checkout, and need no package.json in the user's.
set -euo pipefail

SOURCES=(package.json package-lock.json scripts src templates)
# GitHub drops a summary of more than a mebibyte.
MAX_SUMMARY_BYTES=1000000

look_for_node() {
  local enough='const [major, minor] = process.versions.node.split("."); process.exit(major * 1000 + +minor >= 20019 ? 0 : 1)'
  if ! command -v npm >/dev/null || ! node -e "$enough" 2>/dev/null; then echo "missing=true" >>"$GITHUB_OUTPUT"; fi
}

# A branch or a tag can move, so the key is a hash of the sources themselves.
write_keys() {
  local sources
  cd "$GITHUB_ACTION_PATH"
  sources=$(find "${SOURCES[@]}" -type f | LC_ALL=C sort | node -e '
    const { readFileSync } = require("fs");
    const hash = require("crypto").createHash("sha256");
    for (const path of readFileSync(0, "utf8").trim().split("\n")) hash.update(path).update(readFileSync(path));
    console.log(hash.digest("hex").slice(0, 16));')
  {
    echo "sources=$sources"
    echo "package=$RUNNER_TEMP/yeahwoogo/$sources"
    echo "cache=$RUNNER_TEMP/yeahwoogo/cache"
  } >>"$GITHUB_OUTPUT"
}

build() {
  if [ ! -f "$PACKAGE/bin/yeahwoogo" ]; then
    local work
    work=$(mktemp -d "$RUNNER_TEMP/yeahwoogo-build.XXXXXX")
    (cd "$GITHUB_ACTION_PATH" && cp -R "${SOURCES[@]}" "$work")
    # The build needs the development dependencies, even in a job that sets NODE_ENV=production.
    (cd "$work" && npm ci --include=dev --ignore-scripts --no-audit --no-fund && node scripts/build.mjs dist)
    rm -rf "$PACKAGE"
    mkdir -p "$PACKAGE/bin"
    mv "$work/dist" "$work/templates" "$work/package.json" "$PACKAGE"
    rm -rf "$work"
    cat >"$PACKAGE/bin/yeahwoogo" <<'SCRIPT'
#!/bin/sh
exec node "$(dirname "$0")/../dist/cli.js" "$@"
SCRIPT
    chmod +x "$PACKAGE/bin/yeahwoogo"
  fi
  mkdir -p "$CACHE"
  echo "$PACKAGE/bin" >>"$GITHUB_PATH"
  echo "YEAHWOOGO_CACHE=${YEAHWOOGO_CACHE:-$CACHE}" >>"$GITHUB_ENV"
}

# A broken note gives status 1 and still a result. The main command reports that, so only worse fails the summary.
summarise() {
  local summary="$RUNNER_TEMP/yeahwoogo/summary.md" log="$RUNNER_TEMP/yeahwoogo/summary.log" status=0
  yeahwoogo diff --format md "$REVISION" >"$summary" 2>"$log" || status=$?
  if [ "$status" -gt 1 ] || [ ! -s "$summary" ]; then
    cat "$log" >&2
    return "$status"
  fi
  if [ "$(wc -c <"$summary")" -gt "$MAX_SUMMARY_BYTES" ]; then
    printf 'This summary is cut short. For all of it, run "yeahwoogo diff".\n\n' >>"$GITHUB_STEP_SUMMARY"
  fi
  head -c "$MAX_SUMMARY_BYTES" "$summary" >>"$GITHUB_STEP_SUMMARY"
}

run() {
  local words=() status=0
  read -r -a words <<<"${ARGS//$'\n'/ }"
  if [ -n "$REVISION" ]; then summarise || status=$?; fi
  if [ "${#words[@]}" -gt 0 ]; then yeahwoogo "${words[@]}" || status=$?; fi
  return "$status"
}

case "$1" in
  node) look_for_node ;;
  keys) write_keys ;;
  build) build ;;
  run) run ;;
  *) echo "error: unknown step $1" >&2 && exit 2 ;;
esac
