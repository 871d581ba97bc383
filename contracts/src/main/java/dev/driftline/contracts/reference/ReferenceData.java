package dev.driftline.contracts.reference;

import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** The content of an upload, in one form whatever the file's was. Its hash is that of its JSON. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface ReferenceData permits Accelerogram, NtcGrid, CurveMap, FragilitySet, SourceModel {
    ReferenceKind kind();

    /** How many numbers this holds, as a measure of the memory that it takes. */
    long numbers();
}
