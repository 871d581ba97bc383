package dev.driftline.contracts.submission;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import org.jspecify.annotations.Nullable;

/** One storey of a reinforced concrete frame: step 2 of Mezzi et al. Areas are in square metres. */
public record RcStorey(
        @Range(min = 0.01, max = 1e7) double floorArea,

        @Doc("The number of deck fields that the floor is divided into.") @Range(min = 1, max = 1e6)
        int deckFields,

        @Range(min = 0, max = 1e6) int columns,
        @Range(min = 0, max = 1e6) int mainBeams,
        @Range(min = 0, max = 1e6) int secondaryBeams,

        @Doc("The area of claddings and partitions.") @Range(min = 0, max = 1e7)
        double infillArea,

        @Doc("The area on which people walk.") @Range(min = 0, max = 1e7)
        double exposedArea,

        @Doc("The mean number of people on a square metre.") @Range(min = 0, max = 10)
        double occupancyIndex,

        @Doc("1 where nothing protects the people, and less where something does.") @Range(min = 0, max = 1)
        double preventionFactor,

        @Doc("How much of each class of contents is on this storey; 1 by default.")
        @Size(max = 20)
        @Range(min = 0, max = 1)
        @Nullable
        Doubles contentsPresence) {

    public int elements() {
        return columns + mainBeams + secondaryBeams;
    }

    int count(RcStep.Element element) {
        return switch (element) {
            case COLUMN -> columns;
            case MAIN_BEAM -> mainBeams;
            case SECONDARY_BEAM -> secondaryBeams;
        };
    }
}
