package dev.driftline.contracts.reference;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import java.util.List;

/** Hazard curves at many sites, with a layer for each measure. */
@JsonTypeName("hazard-curves")
public record CurveMap(List<Layer> layers) implements ReferenceData {

    /**
     * The curves of one measure.
     *
     * @param poes the probabilities of exceeding each level within {@code years}: the first site's, then the next's
     */
    public record Layer(Measure im, double years, Doubles levels, Doubles lons, Doubles lats, Doubles poes) {
        public int sites() {
            return lons.size();
        }

        public Doubles poesAt(int site) {
            return Doubles.generate(levels.size(), level -> poes.get(site * levels.size() + level));
        }
    }

    @Override
    public ReferenceKind kind() {
        return ReferenceKind.HAZARD_MAP;
    }

    @Override
    public long numbers() {
        return layers.stream()
                .mapToLong(layer -> layer.poes().size() + 2L * layer.sites())
                .sum();
    }
}
