package dev.driftline.contracts.submission;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.json.StrictJson;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MethodRulesTest {
    private static final String HAZUS = "'structure':{'type':'catalog','name':'hazus/W1/low'}";
    private static final String STOREYS =
            "'storeys':[{'floorArea':100,'deckFields':4,'columns':9,'mainBeams':6,'secondaryBeams':6,"
                    + "'infillArea':50,'exposedArea':90,'occupancyIndex':0.05,'preventionFactor':1}]";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /exposure/value: must be a number | 'value':{'mean':1,'cov':0.1}
            /exposure/contents: must be a number | 'value':1,'contents':{'min':1,'max':2}
            /exposure/rebuildDays: goes with | 'value':1,'rebuildDays':10
            /exposure/occupancy: is 'com4' | 'value':1,'occupancy':'com4'
            /exposure/repairDays: must have one item | 'value':1,'repairDays':[0,1]
            /exposure/injuryRates/4 | 'value':1,'deathRates':[0,0,0,0,0.6],'injuryRates':[0,0,0,0,0.6]
            /exposure/policy/limit | 'value':1,'policy':{'limit':-1}
            """)
    void refusesExposures(String message, String fields) {
        assertRefused(message, HAZUS + ",'exposure':{'currency':'EUR'," + fields + "}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            none of the runs failed | 0,0,0
            all of the runs failed | 9,9,9
            perfect split | 0,0,9
            perfect split | 0,4,9
            do not rise | 6,4,2
            do not rise | 4,4,4
            do not rise | 9,0,0
            must not pass the trials | 1,4,10
            """)
    void saysWhyStripesSettleNoFit(String message, String counts) {
        assertRefused(
                message,
                "'structure':{'type':'stripes','im':'PGA','levels':[1,2,3],'trials':[9,9,9],'exceedances':[[" + counts
                        + "]]}");
    }

    @Test
    void aMistypedClassGetsTheNearestNames() {
        assertRefused("Did you mean 'hazus/C1M/low'", "'structure':{'type':'catalog','name':'hazus/c1m/lwo'}");
        assertRefused("/structure/parts/0/name", "'structure':{'type':'mix','parts':[{'name':'kobe/wood','count':1}]}");
    }

    @Test
    void refusesPartsThatDoNotGoTogether() {
        String mix = "'structure':{'type':'mix','parts':[{'name':'hazus/W1/low','count':1},{'name':'%s','count':1}]}";
        assertRefused("/structure/parts/1/name: must be a hazus class", mix.replace("%s", "kobe/rc/pre-1972"));
        assertRefused(
                "/exposure/deathRates",
                mix.replace("%s", "hazus/URML/low") + ",'exposure':{'currency':'EUR','value':1,'occupants':5}");
        assertRefused("/structure: is in PGA", HAZUS + ",'hazard':{'type':'scenario','landform':'delta'}");
        assertRefused("/hazard/median", HAZUS + ",'hazard':{'type':'scenario','im':'PGA','beta':0}");
        assertRefused("/retrofit: needs", HAZUS + ",'retrofit':{'cost':1," + HAZUS + "}");
        assertRefused("/analysis/seed", HAZUS + ",'analysis':{'seed':1}");
        assertRefused("/analysis/levelBreaks", HAZUS + ",'analysis':{'levelBreaks':[0.1,0.2,0.3,0.4]}");
    }

    @Test
    void collapsesAreCountedSoFarAndWithinTheStorey() {
        assertRefused("but the storey has 9", frame(1, 10));
        assertRefused("list all that have collapsed so far", frame(2, 1));
        assertThat(read(frame(1, 2) + ",'exposure':{'currency':'EUR','unitCost':800}")
                        .completeExposure()
                        .buildingValue())
                .isEqualTo(80_000);
    }

    @Test
    void aQuantityKeepsItsFormThroughJson() {
        for (Quantity quantity : List.of(Quantity.of(3), Quantity.normal(3, 0.2), Quantity.uniform(2, 4))) {
            assertThat(Json.read(Json.write(quantity), Quantity.class)).isEqualTo(quantity);
            assertThat(quantity.mean()).isEqualTo(3);
        }
        assertThat(Quantity.uniform(4, 2).wellFormed()).isFalse();
    }

    private static String frame(int first, int second) {
        return "'structure':{'type':'rc-scenarios'," + STOREYS + ",'steps':[" + step(0.1, first) + ","
                + step(0.2, second) + "]}";
    }

    private static String step(double pba, int columns) {
        return "{'pba':" + pba
                + ",'storeys':[{'drift':0.01,'acceleration':0.1,'collapsed':[{'element':'column','mode':'brittle','count':"
                + columns + "}]}]}";
    }

    private static Submission read(String fields) {
        return StrictJson.read(
                ("{'portfolio':'p','buildingId':'b'," + fields + "}")
                        .replace('\'', '"')
                        .getBytes(UTF_8),
                Submission.class);
    }

    private static void assertRefused(String message, String fields) {
        assertThatThrownBy(() -> read(fields)).isInstanceOf(InvalidInput.class).hasMessageContaining(message);
    }
}
