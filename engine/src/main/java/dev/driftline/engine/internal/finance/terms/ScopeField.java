package dev.driftline.engine.internal.finance.terms;

/** The fields by which a treaty's scope names what it covers. */
public enum ScopeField {
    PORT_NUMBER("PortNumber"),
    ACC_NUMBER("AccNumber"),
    LOC_NUMBER("LocNumber"),
    LOC_GROUP("LocGroup"),
    COUNTRY_CODE("CountryCode"),
    REINS_TAG("ReinsTag"),
    POL_NUMBER("PolNumber"),
    CEDANT_NAME("CedantName"),
    PRODUCER_NAME("ProducerName"),
    LOB("LOB");

    private final String column;

    ScopeField(String column) {
        this.column = column;
    }

    /** Its name in OED's files. */
    public String column() {
        return column;
    }
}
