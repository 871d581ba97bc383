package dev.driftline.contracts.reference;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A fragility or vulnerability model, with the tables that were added to it.
 *
 * @param limitStates the mildest first; none in a vulnerability model
 * @param functions by id
 * @param lossRatios the building's loss ratio at each limit state, by function id or by taxonomy
 * @param mapping the functions that stand for each taxonomy
 */
@JsonTypeName("fragility-set")
public record FragilitySet(
        List<String> limitStates,
        Map<String, Curves> functions,
        Map<String, Doubles> lossRatios,
        Map<String, List<Share>> mapping)
        implements ReferenceData {

    /** One class of buildings' response to shaking. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    public sealed interface Curves permits Continuous, Discrete, Vulnerability {
        Measure im();

        int numbers();
    }

    /** A lognormal curve for each limit state. There is no damage below {@code noDamageLimit}, which may be 0. */
    @JsonTypeName("continuous")
    public record Continuous(Measure im, double noDamageLimit, Doubles medians, Doubles betas) implements Curves {
        @Override
        public int numbers() {
            return 2 * medians.size();
        }
    }

    /** For each limit state, the probability of reaching it at each level. */
    @JsonTypeName("discrete")
    public record Discrete(Measure im, double noDamageLimit, Doubles levels, List<Doubles> poes) implements Curves {
        @Override
        public int numbers() {
            return levels.size() * (1 + poes.size());
        }
    }

    /** The loss ratio's mean and coefficient of variation at each level. It is lognormal unless {@code beta}. */
    @JsonTypeName("vulnerability")
    public record Vulnerability(Measure im, Doubles levels, Doubles means, Doubles covs, boolean beta)
            implements Curves {
        @Override
        public int numbers() {
            return 3 * levels.size();
        }
    }

    /** A function's weight in a taxonomy. A taxonomy's weights add up to 1. */
    public record Share(String id, double weight) {}

    /** The functions that stand for a taxonomy of the mapping, or else for a function's own id; empty for neither. */
    public List<Share> resolve(String id) {
        List<Share> mapped = mapping.get(id);
        return mapped != null ? mapped : functions.containsKey(id) ? List.of(new Share(id, 1)) : List.of();
    }

    /** All that may follow {@code <set>/} in a catalog name: the functions' ids and the mapped taxonomies. */
    public Set<String> ids() {
        Set<String> ids = new TreeSet<>(functions.keySet());
        ids.addAll(mapping.keySet());
        return ids;
    }

    @Override
    public ReferenceKind kind() {
        return ReferenceKind.FRAGILITY_SET;
    }

    @Override
    public long numbers() {
        return functions.values().stream().mapToLong(Curves::numbers).sum()
                + (long) lossRatios.size() * limitStates.size()
                + mapping.values().stream().mapToLong(List::size).sum();
    }
}
