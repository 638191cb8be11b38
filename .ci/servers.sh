# Sourced by .ci/run. Starts Redis and PostgreSQL on loopback for the test of workers, and stops them at exit.

free_port() {
    python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])'
}

# PostgreSQL refuses to run as root.
postgres_tool() {
    local tool
    tool=$(ls /usr/lib/postgresql/*/bin/"$1" | sort -V | tail -1)
    shift
    if [ "$(id -u)" = 0 ]; then
        (cd "$servers" && runuser -u postgres -- "$tool" "$@")
    else
        "$tool" "$@"
    fi
}

stop_servers() {
    kill "$redis_pid" || true
    postgres_tool pg_ctl --pgdata "$servers/postgres" --mode immediate --silent stop || true
    rm -rf "$servers"
}

servers=$(mktemp -d /tmp/mortgage-risk-servers.XXXXXX)
redis_port=$(free_port)
redis-server --bind 127.0.0.1 --port "$redis_port" --save '' --dir "$servers" >/dev/null &
redis_pid=$!
trap stop_servers EXIT

if [ "$(id -u)" = 0 ]; then chown postgres "$servers"; fi
postgres_port=$(free_port)
postgres_tool initdb --pgdata "$servers/postgres" --username dagster --auth trust --encoding UTF8 --no-sync >/dev/null
postgres_tool pg_ctl --pgdata "$servers/postgres" --log "$servers/postgres.log" --wait --silent start \
    --options "-h 127.0.0.1 -p $postgres_port -k $servers -F"

export MORTGAGE_RISK_TEST_REDIS_URL="redis://127.0.0.1:$redis_port/0"
export MORTGAGE_RISK_TEST_POSTGRES_URL="postgresql://dagster@127.0.0.1:$postgres_port/postgres"
