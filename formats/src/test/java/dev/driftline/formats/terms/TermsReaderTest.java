package dev.driftline.formats.terms;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.finance.terms.Account;
import dev.driftline.engine.internal.finance.terms.PortfolioTerms;
import dev.driftline.engine.internal.finance.terms.ScopeField;
import dev.driftline.engine.internal.finance.terms.StepTerms;
import dev.driftline.engine.internal.finance.terms.StepTerms.Basis;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.archive.Zips;
import dev.driftline.formats.table.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermsReaderTest {
    private static final String ACCOUNTS = "PortNumber,AccNumber,PolNumber,AccCurrency,";
    private static final String TREATIES = "ReinsNumber,InuringPriority,ReinsType,";

    private final List<Warning> ofZip = new ArrayList<>();

    @TempDir
    Path folder;

    private List<TermsFile> read(byte[] content) throws IOException {
        return new TermsReader(TableOptions.DETECT, rows -> {}).read(Files.write(folder.resolve("f"), content), ofZip);
    }

    private TermsFile read(String text) throws IOException {
        return read(text.getBytes(UTF_8)).get(0);
    }

    @Test
    void joinsTheRowsOfALayerAndKeepsTheTermsForShaking() throws IOException {
        TermsFile file = read(ACCOUNTS + """
                PolPerilsCovered,LayerNumber,LayerLimit,PolPeril,PolDed6All,CondTag,CondPriority,CondLimit6All,LOB
                1,7.0,P,usd,QEQ,1,500,WTC,99,a,2,40,COM
                1,7,P,USD,QEQ,2,900,,,a,3,,COM
                1,7,P,USD,QEQ,1,500,QQ1,10,b,,,COM
                1,7,W,USD,WW1,1,500,,,,,,COM
                """);
        Account account = file.content().accounts().get(0);
        Account.Layer first = account.layers().get(0);

        assertThat(account.name()).isEqualTo("1:7");
        assertThat(account.layers()).extracting(Account.Layer::coversPeril).containsExactly(true, true, false);
        assertThat(first.participation()).isEqualTo(1);
        assertThat(first.terms().deductible()).isEqualTo(10);
        assertThat(first.labels()).isEqualTo(Map.of(ScopeField.LOB, "COM"));
        assertThat(first.conditions())
                .containsExactly(
                        new Account.Condition("a", 2, 2, new StepTerms(0, Basis.AMOUNT, 0, 0, 40, Basis.AMOUNT)),
                        new Account.Condition("b", 1, 4, null));
        assertThat(account.layers().get(1).conditions()).containsExactly(new Account.Condition("a", 2, 2, null));
        assertThat(file.warnings().toString()).contains("PolPeril does not include shaking", "CondPriority", "line 3");
        assertThat(Json.read(Json.write(file.content()), PortfolioTerms.class)).isEqualTo(file.content());
    }

    @Test
    void readsAFileAsASpreadsheetSavesIt() throws IOException {
        Account.Layer layer = read("""
                        Renewal 2025;;;;;;

                        Acc Number;pol_number;AccCurrency;LayerAttachment;LayerLimit;LayerParticipation;PolDed6All
                        Müller;P;EUR;1.250.000,50 €;Unlimited;12,5%;2%
                        """.getBytes(UTF_16))
                .get(0)
                .content()
                .accounts()
                .get(0)
                .layers()
                .get(0);

        assertThat(List.of(layer.attachment(), layer.limit(), layer.participation()))
                .containsExactly(1_250_000.5, 0.0, 0.125);
        assertThat(layer.terms()).isEqualTo(new StepTerms(0.02, Basis.SHARE_OF_VALUE, 0, 0, 0, Basis.AMOUNT));
    }

    @Test
    void aPercentColumnHoldsFractionsUnlessItHasASign() throws IOException {
        assertThat(read(TREATIES + "CededPercent,PlacedPercent (%)\n1,1,QS,0.2,90\n")
                        .content()
                        .treaties())
                .extracting(treaty -> List.of(treaty.cededPercent(), treaty.placedPercent()))
                .containsExactly(List.of(0.2, 0.9));
    }

    @Test
    void namesTheTermsThatAreNotAppliedAndTheColumnsThatAreNotKnown() throws IOException {
        TermsFile accounts = read(ACCOUNTS + """
                AccDed6All,PolLimit5PD,CondDed1Building,PolDed6All,PolDedCode6All,StepNumber,LayerLimt,AccName
                1,A,P,USD,5,6,0,7,2,1,900,Acme
                """);
        TermsFile treaties = read(TREATIES + """
                Reinstatement,TreatyShare,AttachmentBasis,OccLimit
                1,1,FAC,2,1,RA,5
                2,1,AXL,0,0.5,LO,0
                """);

        assertThat(accounts.content().accounts().get(0).notApplied())
                .containsExactly("AccDed6All", "PolDed6All (code 2)", "PolLimit5PD", "StepNumber");
        assertThat(accounts.content().accounts().get(0).layers().get(0).terms()).isNull();
        assertThat(accounts.warnings()).singleElement().asString().contains("'LayerLimt'.");
        assertThat(treaties.content().treaties().get(0).notApplied())
                .containsExactly("Reinstatement", "AttachmentBasis", "OccLimit, for type FAC,");
        assertThat(treaties.content().treaties().get(1).notApplied().toString()).contains("TreatyShare", "AXL");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                ACCOUNTS + "LayerLimit|1,A,P,USD,-5|account file, line 2, column 'LayerLimit': must not be negative",
                ACCOUNTS + "LayerLimit|1,A,P,USD,€5|column 'LayerLimit': is in another currency",
                ACCOUNTS + "LayerParticipation|1,A,P,USD,25|column 'LayerParticipation': is a share",
                ACCOUNTS + "PolDedType6All,PolDed6All|1,A,P,USD,3,5|column 'PolDedType6All': must be 0",
                ACCOUNTS + "PolDedType6All,PolDed6All|1,A,P,USD,1,5|column 'PolDed6All': must be at most 1",
                ACCOUNTS + "PolMinDed6All,PolMaxDed6All|1,A,P,USD,9,5|column 'PolMaxDed6All': must not be below",
                ACCOUNTS + "CondNumber,CondLimit6All|1,A,P,USD,1,5|no column CondTag",
                ACCOUNTS + "CondClass|1,A,P,USD,2|column 'CondClass'",
                ACCOUNTS + "LOB|1,,P,USD,x|column 'AccNumber': is empty",
                ACCOUNTS + "LOB|1,A,P,USD,x/1,A,Q,EUR,x|line 3, column 'AccCurrency'",
                ACCOUNTS + "LOB|1,A,P|line 2: has 3 of the header's 5 cells",
                TREATIES + "RiskLevel|1,1,XOL,|info file, line 2, column 'ReinsType': must be FAC",
                TREATIES + "ReinsPeril|1,1,PR,Earthquake|column 'ReinsPeril': must list",
                TREATIES + "CededPercent|1,1,QS,NaN|column 'CededPercent': must be a number",
                TREATIES + "RiskLevel|1,1,PR,SITE|column 'RiskLevel'",
                TREATIES + "RiskLevel|1,,PR,LOC|column 'InuringPriority'",
                TREATIES + "RiskLevel|1,1,PR,LOC/1,1,PR,LOC|line 3, column 'ReinsNumber': repeats the treaty of line 2",
                "ReinsNumber,CededPercent|1,1.5|scope file, line 2, column 'CededPercent'",
                "ReinsNumber,PortNumber|``|a header and no rows",
                "id,value|1,2|holds no terms"
            })
    void refusesAFaultWithItsPlace(String header, String rows, String message) {
        assertThatThrownBy(() -> read(header + "\n" + rows.replace('/', '\n')))
                .isInstanceOf(UnreadableFile.class)
                .hasMessageContaining(message);
    }

    @Test
    void tellsTheFilesOfAZipByTheirContent() throws IOException {
        String scope = "ReinsNumber,PortNumber\n1,1\n";

        assertThat(read(Zips.zip("1", scope, "2", TREATIES + "RiskLevel\n1,1,QS,\n", "3.txt", "Dear all")))
                .extracting(TermsFile::kind)
                .containsExactly(TermsFile.Kind.REINSURANCE_SCOPE, TermsFile.Kind.REINSURANCE_INFO);
        assertThat(ofZip).singleElement().asString().contains("'3.txt'");
        assertThatThrownBy(() -> read(Zips.zip("1", scope, "2", scope))).hasMessageContaining("more than one");
        assertThatThrownBy(() -> read(Zips.zip("ri.csv", scope + ",1\n"))).hasMessageContaining("'ri.csv', line 3");
    }
}
