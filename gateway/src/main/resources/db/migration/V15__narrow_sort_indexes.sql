-- A whole number that never falls as its argument rises. Arguments within about 0.4% of each other share one, so an
-- index on it holds each key once, with a list of rows. Square roots are used since every platform rounds them alike.
create function sort_band(x float8) returns integer
    language sql immutable parallel safe
    return (sign(x) * 16384 * sqrt(sqrt(sqrt(sqrt(sqrt(sqrt(abs(x))))))))::integer;

-- The class SortIndexes builds their successors once the gateway is up, without a lock that stops reads or writes.
drop index buildings_by_annual_loss, buildings_by_value, buildings_by_loss_ratio, buildings_by_collapse,
    buildings_by_deaths, buildings_by_name;

-- Places are only ever grouped into the cells of a map. A planner that expects few cells adds them up in parallel.
alter table buildings alter lat set (n_distinct = 50), alter lon set (n_distinct = 50);
