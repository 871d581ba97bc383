package dev.driftline.formats.reference;

import dev.driftline.contracts.reference.ReferenceKind;

/** The formats of reference data, in the order in which the files of one upload are read. */
enum ReferenceFormat {
    FRAGILITY_MODEL(ReferenceKind.FRAGILITY_SET, "NRML fragility model"),
    VULNERABILITY_MODEL(ReferenceKind.FRAGILITY_SET, "NRML vulnerability model"),
    MAPPING(ReferenceKind.FRAGILITY_SET, "taxonomy mapping"),
    CONSEQUENCE_TABLE(ReferenceKind.FRAGILITY_SET, "consequence table"),
    CONSEQUENCE_MODEL(ReferenceKind.FRAGILITY_SET, "NRML consequence model"),
    CURVES_CSV(ReferenceKind.HAZARD_MAP, "OpenQuake hazard curves (CSV)"),
    CURVES_XML(ReferenceKind.HAZARD_MAP, "OpenQuake hazard curves (XML)"),
    NTC_GRID(ReferenceKind.HAZARD_MAP, "NTC 2008 grid"),
    PEER(ReferenceKind.RECORD, "PEER AT2"),
    ESM(ReferenceKind.RECORD, "ESM ASCII"),
    COLUMNS(ReferenceKind.RECORD, "plain columns"),
    /** Any file of a source model, which {@code SourceModelFiles} tells apart. */
    SOURCES(ReferenceKind.SOURCE_MODEL, "source model, logic tree or job");

    private final ReferenceKind kind;
    private final String label;

    ReferenceFormat(ReferenceKind kind, String label) {
        this.kind = kind;
        this.label = label;
    }

    ReferenceKind kind() {
        return kind;
    }

    String label() {
        return label;
    }
}
