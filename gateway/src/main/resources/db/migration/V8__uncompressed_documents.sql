-- A document that does not fit its row is stored beside it as it is. Compressing it cost more than assessing the building.
alter table assessments alter document set storage external;
