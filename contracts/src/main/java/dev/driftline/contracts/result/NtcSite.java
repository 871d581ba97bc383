package dev.driftline.contracts.result;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Doc;

/** A site's parameters under Italy's code. */
@Doc("A site's parameters under Italy's code, a value for each return period.")
public record NtcSite(
        Doubles returnPeriods,
        @Doc("PGA on level rock.") Doubles ag,
        Doubles f0,
        Doubles tcStar,

        @Doc("The factor for soil and topography: the site's PGA is ag times s.")
        Doubles s) {}
