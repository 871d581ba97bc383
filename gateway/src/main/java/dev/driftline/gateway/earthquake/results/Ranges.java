package dev.driftline.gateway.earthquake.results;

import com.github.benmanes.caffeine.cache.Cache;
import dev.driftline.contracts.impact.EarthquakeSummary.EventCasualties;
import dev.driftline.contracts.impact.EarthquakeSummary.EventTotal;
import dev.driftline.contracts.impact.LossRange;
import dev.driftline.contracts.impact.RangeStatus;
import dev.driftline.contracts.result.Status;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.cache.Caches;
import dev.driftline.engine.internal.portfolio.messages.SampleTotals;
import dev.driftline.gateway.earthquake.runs.RangeStore;
import dev.driftline.gateway.platform.database.Sql;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the range of a run for any set of portfolios: that of their sum, sample by sample. Stored samples never change,
 * so it remembers what it has added up. Any thread may call it.
 */
@Singleton
class Ranges {
    private static final int PORTFOLIO_NAMES_REMEMBERED = 50_000;
    private static final int WEIGHT_OF_A_RANGE = 20;

    private record Key(long run, List<String> portfolios) {}

    private final Cache<Key, Found> known = Caches.weighing(
            PORTFOLIO_NAMES_REMEMBERED,
            (key, found) -> WEIGHT_OF_A_RANGE + (long) key.portfolios().size());

    /** A range, as far as it has come. */
    record Found(
            @Nullable RangeStatus status,
            Map<String, LossRange.OfMoney> money,
            @Nullable LossRange deaths) {
        static final Found NONE = new Found(null, Map.of(), null);

        List<EventTotal> addTo(List<EventTotal> totals) {
            return totals.stream()
                    .map(total -> total.withRange(money.get(total.currency())))
                    .toList();
        }

        @Nullable
        EventCasualties addTo(@Nullable EventCasualties casualties) {
            return casualties == null ? null : new EventCasualties(casualties.deaths(), casualties.injuries(), deaths);
        }
    }

    /** The caller holds a transaction. */
    Found of(Sql sql, long run, PortfolioScope scope) throws SQLException {
        RangeStore.State state = RangeStore.state(sql, run).orElse(null);
        if (state == null) {
            return Found.NONE;
        } else if (state.status() != Status.DONE) {
            return new Found(new RangeStatus(state.status(), state.error(), null, List.of()), Map.of(), null);
        }
        Key key = new Key(run, RangeStore.portfolios(sql, run, scope.parameter()));
        Found found = known.getIfPresent(key);
        if (found == null) {
            Sum sum = new Sum();
            RangeStore.forEach(sql, run, key.portfolios(), sum::add);
            found = sum.range();
            known.put(key, found);
        }
        return found;
    }

    private static final class Sum {
        private final Set<Warning> warnings = new LinkedHashSet<>();
        private SampleTotals totals = SampleTotals.sum(List.of());
        private @Nullable Integer samples;

        void add(RangeStore.Samples portfolio) {
            totals = SampleTotals.sum(List.of(totals, portfolio.totals()));
            samples = portfolio.samples();
            warnings.addAll(portfolio.warnings());
        }

        Found range() {
            return new Found(
                    new RangeStatus(Status.DONE, null, samples, List.copyOf(warnings)),
                    totals.money(),
                    totals.deaths());
        }
    }
}
