package dev.driftline.engine.internal.hazard.source;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.engine.internal.geo.UnitVector;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The rows of a table of ruptures without extent. Rjb is the epicentral distance, and Rrup the hypocentral one. */
final class TableRuptures implements RuptureSet {
    private final SeismicSource.RuptureTable table;
    private final double smallest;
    private final List<UnitVector> epicentres = new ArrayList<>();
    private final Shares shares;
    private final Cap bounds;

    record Point(UnitVector epicentre, double depth) implements Rupture.Surface {
        @Override
        public double rrup(UnitVector site) {
            return Rupture.hypocentral(rjb(site), depth);
        }

        @Override
        public double rjb(UnitVector site) {
            return epicentre.kilometresTo(site);
        }
    }

    TableRuptures(SeismicSource.RuptureTable table, double smallest) {
        this.table = table;
        this.smallest = smallest;
        int rows = table.ids().size();
        Require.that(rows > 0, "the table has no ruptures.");
        Require.that(
                Stream.of(
                                table.magnitudes(),
                                table.lons(),
                                table.lats(),
                                table.depths(),
                                table.rakes(),
                                table.annualRates())
                        .allMatch(column -> column.size() == rows),
                "each of the table's columns needs a value for each id.");
        for (int row = 0; row < rows; row++) {
            try {
                Require.within("the magnitude", table.magnitudes().get(row), 0, Magnitudes.LARGEST);
                Require.within("the annual rate", table.annualRates().get(row), 0, Magnitudes.HIGHEST_RATE);
                Require.depth("the depth", table.depths().get(row));
                Require.rake(table.rakes().get(row));
                epicentres.add(Require.place(table.lons().get(row), table.lats().get(row)));
            } catch (Refusal e) {
                throw Require.refusal("in rupture " + Problems.quote(table.ids().get(row)) + ", " + e.detail());
            }
        }
        shares = new Shares(rows, this::rate);
        bounds = Cap.around(epicentres);
    }

    @Override
    public long size() {
        return epicentres.size();
    }

    @Override
    public double totalRate() {
        return shares.total();
    }

    @Override
    public double rate(long index) {
        return table.magnitudes().get((int) index) < smallest
                ? 0
                : table.annualRates().get((int) index);
    }

    @Override
    public long pick(double share) {
        return shares.at(share);
    }

    @Override
    public Rupture rupture(long index) {
        int row = (int) index;
        Point point = new Point(epicentres.get(row), table.depths().get(row));
        return new Rupture(
                table.magnitudes().get(row), table.rakes().get(row), point.epicentre(), point.depth(), point);
    }

    @Override
    public String idOf(long index) {
        return table.ids().get((int) index);
    }

    @Override
    public Cap bounds() {
        return bounds;
    }

    @Override
    public void visit(Visit visit) {
        for (int row = 0; row < epicentres.size(); row++) {
            if (new Cap(epicentres.get(row), 0).reaches(visit.site(), visit.maxDistance()) && rate(row) > 0) {
                Rupture rupture = rupture(row);
                double rjb = rupture.rjb(visit.site());
                double rrup = Rupture.hypocentral(rjb, rupture.depth());
                if (rrup <= visit.maxDistance()) {
                    visit.sink().nextIs(table.ids().get(row));
                    visit.sink().add(rupture.magnitude(), rupture.rake(), rupture.depth(), rate(row), rrup, rjb, rrup);
                }
            }
        }
    }
}
