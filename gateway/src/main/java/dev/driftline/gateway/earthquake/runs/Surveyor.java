package dev.driftline.gateway.earthquake.runs;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.impact.Inspection;
import dev.driftline.engine.internal.earthquake.Site;
import dev.driftline.engine.internal.earthquake.survey.Corrections;
import dev.driftline.engine.internal.earthquake.survey.Findings;
import dev.driftline.engine.internal.earthquake.survey.Survey;
import dev.driftline.gateway.earthquake.maps.TiledMap;
import dev.driftline.gateway.earthquake.observations.ObservationStore;
import dev.driftline.gateway.earthquake.observations.Tally;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.messaging.Unavailable;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Has the engine fit each observed portfolio of one run, before the run's buildings are sent. It reads the run's snapshot,
 * on the dispatcher's thread. A fault in one portfolio's fit leaves that portfolio uncorrected, with a warning, so that it
 * cannot keep an earthquake's results from everyone.
 */
final class Surveyor {
    private static final Logger LOG = Logger.getLogger(Surveyor.class);

    /** Enough to lay out the cells, and to scale the intervals of the counts. */
    private static final int SAMPLED_BUILDINGS = 10_000;

    private final Corrections corrections = new Corrections();
    private final Earthquake source;
    private final @Nullable TiledMap map;
    private final Footprint footprint;
    private final ModelStore models;

    Surveyor(Earthquake source, @Nullable TiledMap map, ModelStore models) {
        this.source = source;
        this.map = map;
        this.models = models;
        footprint = map == null ? new SourceFootprint(source) : new MapFootprint(map);
    }

    /** The fits so far. */
    Corrections corrections() {
        return corrections;
    }

    Findings survey(Sql snapshot, Tally tally) throws SQLException {
        Map<String, Inspection.Observed> observations = ObservationStore.latest(snapshot, tally);
        Survey survey = new Survey(tally.portfolio(), observations, corrections);
        List<Site> seen = SiteSearch.named(snapshot, tally.portfolio(), observations.keySet());
        seen.forEach(site -> survey.count(site.buildingId()));
        SiteSearch.Sample sample = SiteSearch.sample(snapshot, footprint, tally.portfolio(), SAMPLED_BUILDINGS);
        List<Site> sites = Stream.concat(
                        seen.stream(),
                        sample.sites().stream().filter(site -> !observations.containsKey(site.buildingId())))
                .filter(site -> site.reason() == null && footprint.mayHold(site.lat(), site.lon()))
                .sorted(Comparator.comparing(site -> requireNonNull(site.model())))
                .toList();
        try {
            add(sites, survey);
            return survey.fit(sample.share());
        } catch (Unavailable outage) {
            throw outage;
        } catch (RuntimeException fault) {
            LOG.errorf(fault, "Cannot fit the observations of the portfolio %s", tally.portfolio());
            return survey.failed();
        }
    }

    private void add(List<Site> sites, Survey survey) {
        BatchBuilder builder = new BatchBuilder(source, map);
        for (Site site : sites) {
            String id = requireNonNull(site.model());
            BatchBuilder.SizedModel model =
                    requireNonNull(models.load(Set.of(id)).get(id));
            while (!builder.add(site, model)) {
                survey.add(builder.build(0, 0));
                builder = new BatchBuilder(source, map);
            }
        }
        if (!builder.isEmpty()) {
            survey.add(builder.build(0, 0));
        }
    }
}
