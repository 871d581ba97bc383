package dev.driftline.gateway.portfolio.terms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.result.Warning;
import dev.driftline.gateway.platform.database.Database;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says, in a result of single buildings, that its insured figures leave out the portfolio's accounts and treaties. That is done
 * as the result is read, since the services know nothing of those terms, and they may be uploaded later.
 */
@Singleton
public class InsuredFigures {
    private final Database database;

    InsuredFigures(Database database) {
        this.database = database;
    }

    /** Null for a portfolio without terms. */
    public @Nullable List<Warning> warnings(String portfolio) {
        return database.read(sql -> TermsStore.exist(sql, portfolio)) ? List.of(TermsStore.LEFT_OUT) : null;
    }

    /** An assessment's JSON, with the warning where it needs it. */
    public byte[] qualify(byte[] assessment) {
        if (!new String(assessment, ISO_8859_1).contains("\"insured\"")) {
            return assessment;
        }
        ObjectNode document = Json.read(assessment, ObjectNode.class);
        if (warnings(document.path("portfolio").asText()) == null) {
            return assessment;
        }
        document.withArrayProperty("warnings").addPOJO(TermsStore.LEFT_OUT);
        return Json.write(document);
    }

    public Assessment qualify(Assessment assessment) {
        return assessment.loss() == null || assessment.loss().insured() == null
                ? assessment
                : Json.read(qualify(Json.write(assessment)), Assessment.class);
    }
}
