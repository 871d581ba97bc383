package dev.driftline.formats.exposure;

import static dev.driftline.formats.archive.Zips.gzip;
import static dev.driftline.formats.archive.Zips.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ZippedImportsTest {
    private static final String HOUSES = "id,structure\na,hazus/W1/low\n";
    private static final String MIXED_COSTS = """
            <area type="per_asset" unit="SQM"/><costTypes><costType name="structural" type="per_area" unit="EUR"/>
            <costType name="contents" type="aggregated" unit="kEUR"/></costTypes>""";
    private static final String ASSETS = """
            id,lon,lat,taxonomy,number,area,structural,nonstructural,contents,day,night
            a,11,44,MUR/H:2,2,100,1000,77,50,2,6
            """;

    private static String model(String conversions, String fields, String tables) {
        return "<nrml><exposureModel><conversions>" + conversions + "</conversions><exposureFields>" + fields
                + "</exposureFields><assets>" + tables + "</assets></exposureModel></nrml>";
    }

    @Test
    void readsTheOneTableOfBuildingsAndNamesTheOtherFiles() {
        Imported imported = Imported.ofBytes(
                zip("d/houses.csv.gz", gzip(HOUSES), "README", "Made up", "sites.csv", "lon,lat,vs30\n1,2,300\n"));

        assertThat(imported.texts("/buildingId")).containsExactly("a");
        assertThat(imported.warnings()).contains("not read: 'README', 'sites.csv'");
    }

    @Test
    void asksWhichOfTwoTablesIsMeant() {
        byte[] zip = zip("old.csv", HOUSES, "d/new.csv", HOUSES.replace("\na,", "\nb,"));

        assertThatThrownBy(() -> Imported.ofBytes(zip)).hasMessageContainingAll("'d/new.csv', 'old.csv'", "'file'");
        assertThat(Imported.ofBytes(zip, "file=new.csv").texts("/buildingId")).containsExactly("b");
    }

    @Test
    void keepsEachCostsOwnTypeAndUnitAndCountsOnlyThoseDeclared() {
        Imported imported = Imported.ofBytes(zip("m/e.xml", model(MIXED_COSTS, "", "a b.csv"), "m/a b.csv", ASSETS));

        assertThat(imported.sum("/exposure/value")).isEqualTo(200_000);
        assertThat(imported.sum("/exposure/contents")).isEqualTo(50_000);
        assertThat(imported.texts("/exposure/currency")).containsExactly("EUR");
        assertThat(imported.sum("/exposure/occupantsByPeriod/night")).isEqualTo(6);
        assertThat(imported.warnings()).contains("does not declare 'nonstructural'");
    }

    @Test
    void findsColumnsByExposureFieldsOrTheirUsualNamesInEachTable() {
        String model = model(
                "<costType name='structural' type='per_asset' unit='USD'/><costType name='contents' type='aggregated' unit='USD'/>",
                "<field oq='id' input='REF'/><field oq='value' type='structural' input='PRICE'/>",
                "res.csv\n ../com.csv");
        Imported imported = Imported.ofBytes(zip(
                "m/e.xml",
                model,
                "m/res.csv",
                "REF,ID,LONGITUDE,LATITUDE,TAXONOMY,BUILDINGS,PRICE,COST_CONTENTS_USD,TOTAL_REPL_COST_USD\na,1,11,44,MUR,2,10,5,999\n",
                "com.csv",
                "lat;lon;REF;taxonomy;number;PRICE;contents\n45,5;12,5;b;MUR;1,5;100;\n45;12;c;MUR;1;much;0\n"));

        assertThat(imported.texts("/buildingId")).containsExactly("a", "b");
        assertThat(imported.texts("/exposure/value")).containsExactly("20.0", "150.0");
        assertThat(imported.texts("/location/lat")).containsExactly("44.0", "45.5");
        assertThat(imported.sum("/exposure/contents")).isEqualTo(5);
        assertThat(imported.errors()).containsExactly("3 structural: must be a number, but is 'much' (in 'com.csv')");
    }

    @Test
    void readsTheModelThatAJobNames() {
        Imported imported = Imported.ofBytes(zip(
                "job.ini",
                "[risk]\n#exposure_file = old.xml\nexposure_file =\n  new.xml\nyears = 1\n",
                "old.xml",
                model(MIXED_COSTS, "", "lost.csv"),
                "new.xml",
                model(MIXED_COSTS, "", "a.csv"),
                "a.csv",
                ASSETS));

        assertThat(imported.sum("/exposure/value")).isEqualTo(200_000);
    }

    @Test
    void refusesAModelWithoutItsTablesOrAtOddsWithThem() {
        String model = model(MIXED_COSTS, "", "a.csv");

        assertThatThrownBy(() -> Imported.ofText(model))
                .hasMessageContainingAll("'a.csv'", "zip", "folder")
                .hasMessageNotContaining("costs=");
        assertThatThrownBy(() -> Imported.ofBytes(zip("e.xml", model, "b.csv", ASSETS)))
                .hasMessageContaining("'e.xml' names 'a.csv'");
        assertThatThrownBy(() -> Imported.ofBytes(
                        zip("e.xml", model, "a.csv", ASSETS.replace(",structural", ",structural (USD)"))))
                .hasMessageContainingAll("In 'a.csv'", "'USD'", "'EUR'");
    }

    @Test
    void readsOedLocationsAndTheTermsBesideThem() {
        Imported imported = Imported.ofBytes(zip(
                "1.csv", "PortNumber,AccNumber,PolNumber,PolPerilsCovered,LayerLimit\n1,1,1,QQ1,5\n",
                "2.csv",
                        "PortNumber,AccNumber,LocNumber,LocPerilsCovered,BuildingTIV,LocCurrency,ConstructionCode\n1,1,1,QQ1,9,USD,5050\n",
                "3.csv", "ReinsNumber,PortNumber,AccNumber,LocNumber,CededPercent\n1,1,1,1,1\n"));

        assertThat(imported.sum("/exposure/value")).isEqualTo(9);
        assertThat(imported.terms())
                .extracting(file -> file.kind().label())
                .containsExactly("account", "reinsurance-scope");
        assertThat(imported.warnings()).doesNotContain("files-not-read");
    }
}
