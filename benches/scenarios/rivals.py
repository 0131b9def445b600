"""Doorstep beside Better Auth and Devise."""

from collections.abc import Iterator

from harness import load, requests, rival_servers, seed
from harness.bench import Bench
from harness.report import Row, ratio_row

# Node needs some thousands of requests before it has compiled its hot code.
EXTRA_WARM_UPS_FOR_NODE = 3


def run(bench: Bench) -> Iterator[Row]:
    size = bench.size
    with (
        rival_servers.better_auth(bench) as get_session,
        rival_servers.devise(bench) as devise_check,
        bench.seeded(size.accounts, seed.api_tokens, seed.clients, seed.roles_and_orgs) as database,
        bench.serve(database, token_api__batch_window="1h") as server,
    ):
        loads = [
            load.of_users(bench, server.port, requests.check_with_cookie, size.accounts),
            load.of_users(bench, server.port, requests.check_with_token, size.accounts),
            get_session,
            load.of_users(bench, server.port, requests.validate_token, size.accounts),
            devise_check,
        ]
        get_session.warm_up(EXTRA_WARM_UPS_FOR_NODE * size.seconds)
        rates = load.compare(loads, size.rounds, size.seconds)
    cookie, token, better_auth, validate, devise = rates
    yield ratio_row("`/check` with a cookie, against Better Auth", cookie, better_auth, 60)
    yield ratio_row("`/check` with an API token, against Better Auth", token, better_auth, 60)
    theirs = f"Devise's session check ({size.samples} of {size.accounts:,} users signed in)"
    yield ratio_row(f"`/auth/validate_token`, against {theirs}", validate, devise, 50)
