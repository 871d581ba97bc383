package dev.driftline.formats.exposure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.driftline.contracts.json.StrictJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OedTermsTest {
    private static Imported location(String columns, String cells) {
        return Imported.ofText(
                "PortNumber,AccNumber,LocNumber,LocPerilsCovered,ConstructionCode,LocCurrency,BuildingTIV," + columns
                        + "\n1,A,6,WW1,5050,USD,1000," + cells + "\n1,A,7,WTC;QEQ,5050.0,USD,1000," + cells);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "LocDed1Building,LocLimit1Building|10,500|10|500|",
                "LocDedType1Building,LocDed1Building,LocLimitType1Building,LocLimit1Building|2,0.05,2,0.5|50|500|",
                "LocDed1Building,LocLimit1Building|10,0|10||",
                "LocDed1Building,LocLimit1Building,LocDed6All,LocLimit6All|10,500,100,450|110|400|",
                "LocDed1Building,LocDed3Contents,LocLimit4BI,LocDed5PD|10,99,99,5|15||",
                "ContentsTIV,OtherTIV,LocDedType5PD,LocDed5PD|500,500,2,0.1|200||",
                "BITIV,BIPOI,LocDedType6All,LocDed6All|1000,365,2,0.1|200||",
                "LocDedCode6All,LocDed6All|2,10|0||LocDed6All (code 2)",
                "LocPeril,LocDed6All|WW1,10|0||LocDed6All (for other perils)",
                "BITIV,BIPOI,BIWaitingPeriod|10,180,3|0||BIPOI, BIWaitingPeriod.",
                "LocParticipation,LocMaxDed6All|0.5,0.0|0||LocParticipation."
            })
    void writesTermsThatAmountToOneLayerAsThatAndNamesTheRest(
            String columns, String cells, double deductible, Double limit, String warned) {
        Imported imported = location(columns, cells);

        assertThat(imported.texts("/buildingId")).containsExactly("1:A:7");
        assertThat(imported.errors()).singleElement().asString().contains("2 LocPerilsCovered", "earthquake");
        assertThat(imported.texts("/exposure/policy/deductible")).containsExactly(String.valueOf(deductible));
        assertThat(imported.texts("/exposure/policy/limit")).containsExactly(limit == null ? "" : limit.toString());
        if (warned == null) {
            assertThat(imported.warnings()).doesNotContain("oed-terms");
        } else {
            assertThat(imported.warnings()).contains(warned);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "ContentsTIV,LocLimit1Building|500,100"
                        + "|{'deductible': 0.0, 'coverages': {'building': {'deductible': 0.0, 'limit': 100.0}}}",
                "LocDed6All,LocMinDed6All,LocMaxDed6All|20,50,80"
                        + "|{'site': {'deductible': 20.0, 'minDeductible': 50.0, 'maxDeductible': 80.0}}",
                "LocDedType1Building,LocDed1Building,LocLimitType1Building,LocLimit1Building|1,0.1,1,0.5"
                        + "|{'deductible': 0.0, 'coverages':"
                        + " {'building': {'deductible': 0.0, 'deductibleShare': 0.1, 'limitShare': 0.5}}}",
                "LocDed1Building,LocDed6All|10,5"
                        + "|{'deductible': 15.0, 'coverages': {'building': {'deductible': 10.0}}, 'site': {'deductible': 5.0}}",
                "BITIV,LocDedType5PD,LocDed5PD|500,2,0.1|{'deductible': 0.0, 'propertyDamage': {'deductible': 100.0}}",
                "OtherTIV,ContentsTIV,BITIV,LocDedType2Other,LocDed2Other,LocDed3Contents,LocLimit4BI,LocLimit5PD,LocDed6All"
                        + "|200,300,400,2,0.1,30,40,900,7"
                        + "|{'deductible': 7.0, 'propertyDamage': {'deductible': 0.0, 'limit': 900.0}, 'coverages':"
                        + " {'otherStructures': {'deductible': 20.0}, 'contents': {'deductible': 30.0},"
                        + " 'interruption': {'deductible': 0.0, 'limit': 40.0}}}"
            })
    void keepsEachCoveragesTermsOnThatCoverage(String columns, String cells, String policy) {
        Imported imported = location(columns, cells);

        assertThat(imported.submissions().get(0).at("/exposure/policy"))
                .isEqualTo(StrictJson.parse(policy.replace('\'', '"').getBytes(UTF_8)));
        assertThat(imported.warnings()).doesNotContain("oed-terms");
    }

    @Test
    void leavesTermsOnPropertyDamageOffALocationThatInsuresOnlyInterruption() {
        Imported imported = Imported.ofText("""
                LocNumber,ConstructionCode,LocCurrency,BuildingTIV,BITIV,LocDed4BI,LocDed5PD,LocDed6All
                1,5050,USD,0,1000,10,500,3
                """);

        assertThat(imported.texts("/exposure/policy/deductible")).containsExactly("13.0");
    }

    @Test
    void tagsALocationWithItsKeysTheConditionsOfAllItsRowsAndWhatIsNotApplied() {
        Imported imported = Imported.ofText("""
                PortNumber,AccNumber,LocNumber,ConstructionCode,LocCurrency,BuildingTIV,CondTag,BIWaitingPeriod
                0,7.0,1,5050,USD,1000,a;b,3
                0,7.0,1,5050,USD,1000,top,3
                """);

        assertThat(imported.texts("/tags/PortNumber")).containsExactly("0");
        assertThat(imported.texts("/tags/AccNumber")).containsExactly("7");
        assertThat(imported.texts("/tags/LocNumber")).containsExactly("1");
        assertThat(imported.texts("/tags/CondTag")).containsExactly("a\\;b;top");
        assertThat(imported.texts("/tags/TermsNotApplied")).containsExactly("BIWaitingPeriod");
    }

    @Test
    void rejectsAnUnknownTypeAndAMaximumBelowItsMinimum() {
        assertThat(location("LocDedType6All,LocDed6All", "3,5").errors().get(1))
                .startsWith("3 LocDedType6All: must be 0 (an amount)");
        assertThat(location("LocMinDed5PD,LocMaxDed5PD", "9,5").errors().get(1))
                .startsWith("3 LocMaxDed5PD: must not be below LocMinDed5PD");
    }

    @Test
    void rejectsAShareWrittenAsAPercentage() {
        assertThat(location("LocDedType6All,LocDed6All", "2,5").errors().get(1))
                .startsWith("3 LocDed6All: must be at most 1");
    }
}
