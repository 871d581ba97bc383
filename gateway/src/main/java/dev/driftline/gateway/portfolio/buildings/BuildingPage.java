package dev.driftline.gateway.portfolio.buildings;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.result.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One page of a portfolio's buildings. */
public record BuildingPage(
        List<Building> items,

        @Doc("Pass it as after, for the next page. Absent on the last.") @Nullable
        String next,

        @Doc("Present where the portfolio has accounts or treaties, which annualInsured leaves out.") @Nullable
        List<Warning> warnings) {

    BuildingPage(List<Building> items, @Nullable String next) {
        this(items, next, null);
    }
}
