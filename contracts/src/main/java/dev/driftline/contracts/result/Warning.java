package dev.driftline.contracts.result;

/** An assumption that was made, or a reason to treat a result with care. */
public record Warning(String code, String detail) {}
