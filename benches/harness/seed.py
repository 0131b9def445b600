"""Fills Doorstep's tables with users, who are numbered from 1 by their public id."""

from collections.abc import Callable

from harness import credentials
from harness.credentials import digest
from harness.postgres import Database

Step = Callable[[Database, int], None]

ADMIN = 1
PASSWORD = "quiet walrus mends the lantern"
IP = "192.0.2.1"
USER_AGENT = "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0"
EMAIL_IN_SQL = "'user' || number || '@example.com'"


def email(number: int) -> str:
    return f"user{number}@example.com"


def numbers(count: int) -> range:
    return range(1, count + 1)


def accounts(database: Database, count: int) -> None:
    """All share the hash of the admin, who must exist: making one each would take hours."""
    database.fill(f"""
        INSERT INTO doorstep.accounts
            (realm, public_id, email, username, password_hash, confirmed_at, created_at)
        SELECT 'user', number, {EMAIL_IN_SQL}, 'user' || number,
               (SELECT password_hash FROM doorstep.accounts WHERE public_id = {ADMIN}), since, since
        FROM generate_series({ADMIN + 1}, {count}) AS number,
             LATERAL (SELECT now() - interval '360 days' * (1 - number::float / {count})) s (since);
        UPDATE doorstep.realms SET last_public_id = {count};
    """)


def events(database: Database, _count: int) -> None:
    database.fill(f"""
        INSERT INTO doorstep.events (account_id, kind, detail, ip, user_agent, created_at)
        SELECT id, kind, detail::jsonb, '{IP}', '{USER_AGENT}', created_at
        FROM doorstep.accounts,
             (VALUES ('confirmed', '{{}}'), ('signed_in', '{{"by": "password"}}')) e (kind, detail);
    """)


def sessions(database: Database, count: int) -> None:
    rows = (f"{number}\t{digest(credentials.session_token(number))}" for number in numbers(count))
    script = f"""
        INSERT INTO doorstep.sessions (account_id, token_digest, remembered, ip, user_agent,
                                       signed_in_at, last_seen_at, expires_at)
        SELECT id, decode(digest, 'hex'), false, '{IP}', '{USER_AGENT}',
               now(), now(), now() + interval '1 day'
        FROM given JOIN doorstep.accounts ON public_id = number;
    """
    database.fill_from("number bigint, digest text", rows, script)


def clients(database: Database, count: int) -> None:
    rows = (
        f"{number}\t{credentials.client_id(number)}\t{digest(credentials.client_token(number))}"
        for number in numbers(count)
    )
    script = f"""
        INSERT INTO doorstep.sessions (account_id, client_id, token_digest, remembered, ip,
            user_agent, signed_in_at, last_seen_at, rotated_at, expires_at)
        SELECT id, client, decode(digest, 'hex'), false, '{IP}',
               '{USER_AGENT}', now(), now(), now(), now() + interval '14 days'
        FROM given JOIN doorstep.accounts ON public_id = number;
    """
    database.fill_from("number bigint, client text, digest text", rows, script)


def api_tokens(database: Database, count: int) -> None:
    rows = (f"{number}\t{digest(credentials.api_token(number))}" for number in numbers(count))
    script = """
        INSERT INTO doorstep.tokens (field, owner_id, account_id, public_id, is_sole, is_unique,
                                     digest, created_at, expires_at)
        SELECT 'account.api', realm || '/' || number, id, left(md5(digest), 16), false, true,
               decode(digest, 'hex'), now(), now() + interval '30 days'
        FROM given JOIN doorstep.accounts ON public_id = number;

        INSERT INTO doorstep.api_tokens (token_id, name, scopes, last_used_at, remind_at)
        SELECT id, 'Script', '{read}', now(), expires_at - interval '7 days' FROM doorstep.tokens;
    """
    database.fill_from("number bigint, digest text", rows, script)


def roles_and_orgs(database: Database, count: int) -> None:
    """Each is an editor, and owns an organisation. Half of them are in the first one too."""
    database.fill(f"""
        UPDATE doorstep.accounts SET attributes = '{{"roles": ["editor"]}}';
        INSERT INTO doorstep.orgs (realm, slug, name, created_at)
        SELECT realm, 'team-' || public_id, 'Team', now() FROM doorstep.accounts;
        INSERT INTO doorstep.memberships (org_id, account_id, roles, created_at)
        SELECT o.id, a.id, '{{owner}}', now()
        FROM doorstep.accounts a JOIN doorstep.orgs o ON slug = 'team-' || public_id;
        INSERT INTO doorstep.memberships (org_id, account_id, roles, created_at)
        SELECT o.id, a.id, '{{member}}', now() FROM doorstep.accounts a, doorstep.orgs o
        WHERE slug = 'team-1' AND public_id BETWEEN 2 AND {count // 2};
    """)
