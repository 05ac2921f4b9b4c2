# Runs the system tests: all, or those that the arguments name.
set -eu

run='node scripts/test.js --maxWorkers 1 --project'
[ "$*" = compose ] || $run system "$@"
[ "${*:-compose}" = compose ] || exit 0

# Where there is no Docker, a wrapper can provide a container engine and a base image.
wrapper=${CONTAINER_WRAPPER:-../shared/tools/container-lab}
if docker info >/dev/null 2>&1 || [ ! -x "$wrapper" ]; then wrapper=env; fi
"$wrapper" $run compose
