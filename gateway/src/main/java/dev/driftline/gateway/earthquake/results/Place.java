package dev.driftline.gateway.earthquake.results;

/**
 * A place in an inspection list. Places are ordered as PostgreSQL orders their three parts.
 *
 * @param rank minus the score of an assessed building, or else one of the constants here
 */
public record Place(double rank, String buildingId, String portfolio) implements Comparable<Place> {
    static final double NOT_ASSESSED = 1;
    static final double NOT_LOCATED = 2;

    /** The buildings outside the shaking are a list of their own, after every rank that is stored. */
    static final double OUTSIDE = 3;

    static Place start(InspectionQuery query) {
        return new Place(query.firstRank(), "", "");
    }

    @Override
    public int compareTo(Place other) {
        if (rank != other.rank) {
            return rank < other.rank ? -1 : 1;
        }
        int byId = compare(buildingId, other.buildingId);
        return byId != 0 ? byId : compare(portfolio, other.portfolio);
    }

    /** By code points, as the collation "C" compares UTF-8. Java's own order differs beyond the basic plane. */
    private static int compare(String one, String other) {
        int shared = Math.min(one.length(), other.length());
        for (int i = 0; i < shared; i++) {
            if (one.charAt(i) != other.charAt(i)) {
                return one.codePointAt(i) - other.codePointAt(i);
            }
        }
        return one.length() - other.length();
    }
}
