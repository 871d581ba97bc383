package dev.driftline.contracts.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.driftline.contracts.Doubles;
import org.junit.jupiter.api.Test;

class CatalogTest {
    @Test
    void holdsEveryPublishedClassInOrder() {
        assertThat(Catalog.classes().stream().filter(entry -> entry.hazusType() != null))
                .hasSize(128);
        assertThat(Catalog.classes())
                .hasSize(142)
                .allSatisfy(entry -> assertThat(entry.medians().toArray()).isSorted());
        assertThat(Catalog.find("hazus/W1/high").medians()).isEqualTo(Doubles.of(0.26, 0.55, 1.28, 2.01));
        assertThat(Catalog.hazusType("URML").codeLevels()).containsExactly("pre", "low");
        assertThat(Catalog.occupancy("RES3F").lossRatios()).isEqualTo(Doubles.of(0, 0.02, 0.1, 0.413, 1));
    }

    @Test
    void foldsTheShareThatCollapsesIntoTheCasualtyRates() {
        HazusType wood = Catalog.hazusType("W1");
        assertThat(wood.deathRates().last()).isCloseTo(0.03 * 0.05 + 0.97 * 0.0001, within(1e-15));
        assertThat(wood.injuryRates().last()).isCloseTo(0.03 * 0.23 + 0.97 * 0.0101, within(1e-15));
    }

    @Test
    void isSearchedByEveryWord() {
        assertThat(CatalogListing.matching(" Steel  BRACED high-code ").classes())
                .extracting(CatalogClass::name)
                .containsExactly("hazus/S2L/high", "hazus/S2M/high", "hazus/S2H/high");
        assertThat(CatalogListing.matching("hospital").occupancies())
                .extracting(Occupancy::code)
                .containsExactly("COM6");
        assertThat(CatalogListing.matching("").classes()).hasSize(142);
    }
}
