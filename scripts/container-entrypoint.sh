# Runs softbus in a container, with the container's arguments.
set -eu

# Not every Compose waits for the certs service, so give it up to 30 s.
case " $* " in
  *' --certs /data '*)
    for _ in $(seq 150); do
      [ -e /data/authority.pem ] && break
      sleep 0.2
    done
    ;;
esac

exec softbus "$@"
