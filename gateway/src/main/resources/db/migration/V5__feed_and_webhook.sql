-- When a feed is next asked, by whichever gateway gets to it, and what makes that request conditional.
create table feeds (
    url           text collate "C" primary key,
    due_at        timestamptz not null default now(),
    failures      integer     not null default 0,
    etag          text,
    last_modified text
);

-- The feed's events that might matter. `source` and `map` say what was taken in last, so that it is not taken again.
create table feed_events (
    id           text collate "C" primary key,
    updated      bigint      not null,
    magnitude    float8      not null,
    feature      bytea       not null,
    listed_at    timestamptz not null default now(),
    due_at       timestamptz,          -- null when nothing is left to do
    failures     integer     not null default 0,
    error        text,
    source       text,
    map          text
);

-- When the webhook was first configured. Earlier alerts are not sent.
create table webhook_start (
    only_row boolean primary key default true check (only_row),
    since    timestamptz not null default now()
);

create table webhook_deliveries (
    alert_id  text collate "C" primary key,
    body      bytea       not null,
    state     text        not null default 'waiting' check (state in ('waiting', 'delivered', 'abandoned')),
    queued_at timestamptz not null default now(),
    due_at    timestamptz not null default now(),
    attempts  integer     not null default 0,
    error     text
);

create index webhook_deliveries_by_state on webhook_deliveries (state, due_at);
