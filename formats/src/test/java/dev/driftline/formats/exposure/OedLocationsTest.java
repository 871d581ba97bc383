package dev.driftline.formats.exposure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OedLocationsTest {
    private static Imported rows(String rows) {
        return Imported.ofText(
                "LocNumber,LocPerilsCovered,LocPeril,CondTag,BuildingTIV,LocDedType6All,LocDed6All,LocLimit6All\n"
                        + rows,
                "currency=USD",
                "structure=W1");
    }

    @Test
    void makesOneBuildingOfALocationsRowsInAnyOrder() {
        List<String> lines = new ArrayList<>();
        for (int id = 1; id <= 300; id++) {
            lines.add(id + ",WTC;QEQ,WTC,,1000,0,7,8");
            lines.add(id + ",WTC;QEQ,QEQ,a,1000.0,0," + id + ",0");
            lines.add(id + ",WTC;QEQ,QEQ,b,1000,0,0," + (id + 500));
            lines.add(id + ",OO1,,,1000,0,9,9");
        }
        Collections.shuffle(lines, new Random(1));

        Imported imported = rows(String.join("\n", lines));

        assertThat(imported.errors()).isEmpty();
        assertThat(imported.sum("/exposure/value")).isEqualTo(300_000);
        assertThat(imported.submissions()).hasSize(300).allSatisfy(submission -> {
            int id = submission.path("buildingId").asInt();
            assertThat(submission.at("/exposure/policy/deductible").asDouble()).isEqualTo(id);
            assertThat(submission.at("/exposure/policy/limit").asDouble()).isEqualTo(id + 500);
        });
        assertThat(imported.warnings()).contains("900 further rows").doesNotContain("oed-rows-differ");
    }

    @Test
    void takesTheValueFromTheFirstRowAndSaysWhereRowsDiffer() {
        Imported imported = rows("""
                1,AA1,WTC,,1000,0,0,0
                2,AA1,QEQ,,1000,0,5,0
                1,AA1,QEQ,,4000,2,0.1,0
                2,AA1,QQ1,,,0,6,0
                """);

        assertThat(imported.texts("/exposure/value")).containsExactly("1000.0", "1000.0");
        assertThat(imported.texts("/exposure/policy/deductible")).containsExactly("100.0", "5.0");
        assertThat(imported.warnings()).contains("differ in BuildingTIV.", "differ in LocDed6All.");
    }

    @Test
    void rejectsARowThatRepeatsItsLocationsPerilsAndCondition() {
        Imported imported = rows("1,QEQ,QEQ,,1000,0,0,0\n1,QEQ,QEQ,,2000,0,5,0\n");

        assertThat(imported.texts("/exposure/policy/deductible")).containsExactly("0.0");
        assertThat(imported.errors()).singleElement().asString().startsWith("3 LocNumber: repeats the id");
    }

    @Test
    void rejectsAllRowsOfALocationWhoseTermsCannotBeRead() {
        Imported imported = rows("1,AA1,WTC,,1000,0,0,0\n1,AA1,QEQ,,1000,2,5,0\n2,AA1,QEQ,,1000,0,0,0\n");

        assertThat(imported.texts("/buildingId")).containsExactly("2");
        assertThat(imported.errors()).hasSize(2);
        assertThat(imported.errors().get(0))
                .startsWith("2 LocDed6All: must be at most 1")
                .endsWith("on line 3");
    }

    @Test
    void readsIdsThatWereSavedAsNumbers() {
        Imported imported = Imported.ofText("""
                PortNumber,AccNumber,LocNumber,ConstructionCode,LocCurrency,BuildingTIV
                1.0,A1.0,10.0,5050,USD,1000
                1.0,2.0,10.10,5050,USD,1000
                """);
        assertThat(imported.texts("/buildingId")).containsExactly("1:A1.0:10", "1:2:10.10");
        assertThat(imported.warnings()).contains("oed-id-as-number");
    }
}
