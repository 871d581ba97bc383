-- A document that does not fit its row is stored beside it as it is. Compressing it cost more than assessing the building.
alter table assessments alter document set storage external;

-- A vacuum or an analysis writes each new page that it reads once more, which doubled what an import wrote. Replaced
-- rows and old transaction ids still bring a vacuum, and this table is only ever read by its keys.
alter table assessments set (
    autovacuum_vacuum_insert_threshold = -1,
    toast.autovacuum_vacuum_insert_threshold = -1,
    autovacuum_analyze_scale_factor = 4
);
