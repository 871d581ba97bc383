package dev.driftline.contracts.result;

import dev.driftline.contracts.check.Doc;

/** The two spectra of one return period. */
public record Spectra(
        double returnPeriod, @Doc("PGA on level rock.") double ag, Spectrum horizontal, Spectrum vertical) {}
