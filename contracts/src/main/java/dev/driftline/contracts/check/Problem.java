package dev.driftline.contracts.check;

/** One fault in a document. */
public record Problem(
        @Doc("JSON Pointer (RFC 6901) to the field; empty for the whole document.")
        String pointer,

        String detail) {

    @Override
    public String toString() {
        return pointer.isEmpty() ? detail : pointer + ": " + detail;
    }
}
