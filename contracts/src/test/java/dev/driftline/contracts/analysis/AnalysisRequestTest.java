package dev.driftline.contracts.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.check.Problem;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.json.StrictJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisRequestTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            "" | 'seed':1
            "" | 'earthquake':'e','lossRatio':1
            /lossRatio | 'lossRatio':1.1
            /samples | 'sourceModel':'m','samples':100
            /years | 'earthquake':'e','years':100
            /correlation/class | 'earthquake':'e','correlation':{'class':1.5}
            /correlation/between | 'earthquake':'e','correlation':{'between':-0.1}
            /correlation/range | 'earthquake':'e','correlation':{'range':-1}
            /groupBy | 'earthquake':'e','groupBy':'tag:'
            /currency | 'earthquake':'e','exchangeRates':{'JPY':0.0067}
            /exchangeRates/JPY | 'earthquake':'e','currency':'USD','exchangeRates':{'JPY':0}
            /exchangeRates/yen | 'earthquake':'e','currency':'USD','exchangeRates':{'yen':1}
            /exchangeRates/USD | 'earthquake':'e','currency':'USD','exchangeRates':{'USD':2}
            """)
    void refusesAtTheFieldAtFault(String pointer, String fields) {
        InvalidInput refusal = catchThrowableOfType(InvalidInput.class, () -> read(fields));

        assertThat(refusal.problems()).extracting(Problem::pointer).containsExactly(pointer);
    }

    @Test
    void readsAndWritesTheCorrelationOfAClassAsClass() {
        AnalysisRequest request = read("'earthquake':'e','correlation':{'class':0.5}");

        assertThat(request.correlationOrDefault().sameClassOrDefault()).isEqualTo(0.5);
        assertThat(new String(Json.write(request), UTF_8)).contains("\"correlation\":{\"class\":0.5}");
    }

    private static AnalysisRequest read(String fields) {
        return StrictJson.read(("{" + fields + "}").replace('\'', '"').getBytes(UTF_8), AnalysisRequest.class);
    }
}
