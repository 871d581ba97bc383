package dev.driftline.contracts.result;

import dev.driftline.contracts.check.Doc;
import org.jspecify.annotations.Nullable;

/** An RC frame's annual figures with each earthquake counted once, under the worst scenario that it brings. */
@Doc("The sums over an RC frame's scenarios, with each earthquake counted only under the worst that it brings.")
public record WithoutOverlap(
        @Nullable Double annualLoss, @Nullable Double expectedLoss, double annualDeaths, double annualInjuries) {}
