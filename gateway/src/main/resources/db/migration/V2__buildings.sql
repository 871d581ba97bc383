-- The submission that stands for each building, with the figures that lists and totals need.
-- A retired building keeps its row, so that a late result of an earlier submission cannot bring it back.
create table buildings (
    revision         bigint           not null,
    submitted_at     timestamptz      not null,
    origin_offset    bigint           not null,
    lat              float8,
    lon              float8,
    value            float8,
    annual_loss      float8,
    annual_insured   float8,
    expected_loss    float8,
    loss_ratio       float8,
    collapse         float8,
    annual_deaths    float8,
    origin_partition integer          not null,
    largest_event    boolean          not null, -- the annual loss counts only the period's largest event
    portfolio        text collate "C" not null,
    building_id      text collate "C" not null,
    status           text collate "C" not null,
    currency         text collate "C",
    loss_level       text collate "C",
    collapse_grade   text collate "C",
    structure        text collate "C",
    name             text collate "C",
    assessment_id    text collate "C" not null,
    error            text,
    tags             jsonb,
    primary key (portfolio, building_id)
);

-- One index for each order of the list. Most of these fields are absent while a building is pending, which then costs
-- no entry. A whole name could be too long for one.
create index buildings_by_annual_loss on buildings (portfolio, annual_loss, building_id);
create index buildings_by_value on buildings (portfolio, value, building_id) where value is not null;
create index buildings_by_loss_ratio on buildings (portfolio, loss_ratio, building_id) where loss_ratio is not null;
create index buildings_by_collapse on buildings (portfolio, collapse, building_id) where collapse is not null;
create index buildings_by_deaths on buildings (portfolio, annual_deaths, building_id) where annual_deaths is not null;
create index buildings_by_name on buildings (portfolio, left(name, 100), building_id) where left(name, 100) is not null;

-- A portfolio's counts and sums, as changes to add up. Writers only append, so they never wait for each other;
-- the gateway folds the rows together now and then. Sums are numeric, so they do not depend on the order of arrival.
create table tallies (
    portfolio        text collate "C" not null,
    status           text collate "C" not null,
    currency         text collate "C",
    loss_level       text collate "C",
    collapse_grade   text collate "C",
    buildings        bigint           not null,
    priced           bigint           not null,
    largest_event    bigint           not null,
    value            numeric          not null,
    annual_loss      numeric          not null,
    unassessed_value numeric          not null
);

create index tallies_by_portfolio on tallies (portfolio);

create function tally_arrived() returns trigger language plpgsql as $$
begin
    insert into tallies
    select portfolio, status, currency, loss_level, collapse_grade,
           count(*), count(annual_loss), count(*) filter (where largest_event),
           coalesce(sum(value::numeric), 0), coalesce(sum(annual_loss::numeric), 0),
           coalesce(sum(value::numeric) filter (where annual_loss is null), 0)
    from changed where status <> 'retired' group by 1, 2, 3, 4, 5;
    return null;
end $$;

create function tally_left() returns trigger language plpgsql as $$
begin
    insert into tallies
    select portfolio, status, currency, loss_level, collapse_grade,
           -count(*), -count(annual_loss), -count(*) filter (where largest_event),
           -coalesce(sum(value::numeric), 0), -coalesce(sum(annual_loss::numeric), 0),
           -coalesce(sum(value::numeric) filter (where annual_loss is null), 0)
    from changed where status <> 'retired' group by 1, 2, 3, 4, 5;
    return null;
end $$;

create trigger tally_insert after insert on buildings
    referencing new table as changed execute function tally_arrived();
create trigger tally_update_new after update on buildings
    referencing new table as changed execute function tally_arrived();
create trigger tally_update_old after update on buildings
    referencing old table as changed execute function tally_left();
create trigger tally_delete after delete on buildings
    referencing old table as changed execute function tally_left();
