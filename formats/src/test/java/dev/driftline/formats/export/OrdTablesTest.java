package dev.driftline.formats.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.driftline.contracts.analysis.AnalysisResult;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.engine.internal.portfolio.messages.SampleTotals;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;

class OrdTablesTest {
    private static final String TOTALS = """
            [{"currency": "USD", "exposed": 2e7, "excludedValue": 0, "groundUp": {"mean": 0.4, "deviation": 3,
              "returnPeriods": [{"returnPeriod": 10, "occurrence": 1, "occurrenceTvar": 2, "aggregate": 3,
                                 "aggregateTvar": 4, "low": 0, "high": 9}]}}]""";

    private static Map<String, List<String>> tables(int[] years) throws IOException {
        AnalysisResult result = Json.read("""
                {"id": "a", "portfolio": "p", "status": "done", "progress": 1, "request": {"years": 100},
                 "createdAt": "2020-01-01T00:00:00Z", "warnings": [], "totals": %s,
                 "groups": [{"name": "=SUM(A1)", "totals": %s}]}
                """.formatted(TOTALS, TOTALS).getBytes(UTF_8), AnalysisResult.class);
        SampleTotals losses = new SampleTotals(
                List.of(new SampleTotals.Money("USD", Packed.of(new double[] {30, 0, 10}), null, null)), null);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new OrdTables(result, years, part -> losses).write(bytes);
        Map<String, List<String>> tables = new HashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                tables.put(
                        entry.getName(),
                        new String(zip.readAllBytes(), UTF_8).lines().skip(1).toList());
            }
        }
        return tables;
    }

    @Test
    void aSourceModelGivesFourTablesAndNamesStayText() throws IOException {
        Map<String, List<String>> tables = tables(new int[] {70, 5, 8});

        assertThat(tables.get("gul_S1_selt.csv")).containsExactly("1,1,1,30.00,", "3,1,1,10.00,");
        assertThat(tables.get("gul_S1_mplt.csv"))
                .containsExactly("8,0.01,3,8,,,,,1,2,1,10.00,0,,,,", "70,0.01,1,70,,,,,1,2,1,30.00,0,,,,");
        assertThat(tables.get("gul_S1_ept.csv"))
                .containsExactly("1,2,1,10,1.00", "1,2,2,10,2.00", "1,2,3,10,3.00", "1,2,4,10,4.00");
        assertThat(tables.get("gul_S2_alt.csv")).containsExactly("1,2,0.40,3.00");
        assertThat(tables.get("S2_summary-info.csv")).containsExactly("1,p,\"'=SUM(A1)\",USD,20000000.00,0.00");
    }

    @Test
    void anEarthquakeGivesTheSamplesOfOneEvent() throws IOException {
        Map<String, List<String>> tables = tables(null);

        assertThat(tables.get("gul_S1_selt.csv")).containsExactly("1,1,1,30.00,", "1,1,3,10.00,");
        assertThat(tables.keySet()).noneMatch(name -> name.contains("ept") || name.startsWith("il_"));
    }
}
