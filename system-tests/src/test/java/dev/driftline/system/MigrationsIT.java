package dev.driftline.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.driftline.system.harness.Checkout;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Rows of a released schema, under the migrations that came after it. It works in a schema that it never commits. */
@ExtendWith(SharedStack.class)
class MigrationsIT {
    private static final int FIRST_RELEASE = 7;
    private static final String DOCUMENT = "0.125,".repeat(5000);

    @Test
    void aCompressedDocumentStaysWholeBesideNewOnes(Stack stack) throws SQLException, IOException {
        try (Connection database = stack.database();
                Statement statement = database.createStatement()) {
            database.setAutoCommit(false);
            statement.execute("create schema released; set local search_path = released");
            migrate(statement, version -> version <= FIRST_RELEASE);
            store(statement, "before");
            migrate(statement, version -> version > FIRST_RELEASE);
            store(statement, "since");

            Map<String, Boolean> compressed = new HashMap<>();
            try (ResultSet rows = statement.executeQuery(
                    "select id, pg_column_compression(document) is not null, document from assessments")) {
                while (rows.next()) {
                    compressed.put(rows.getString(1), rows.getBoolean(2));
                    assertThat(rows.getBytes(3)).isEqualTo(DOCUMENT.getBytes(UTF_8));
                }
            }
            database.rollback();
            assertThat(compressed).isEqualTo(Map.of("before", true, "since", false));
        }
    }

    private static void store(Statement statement, String id) throws SQLException {
        statement.execute("insert into assessments values ('p', 'b', '%s', 0, now(), 0, 0, 'done', '%s')"
                .formatted(id, DOCUMENT));
    }

    private static void migrate(Statement statement, IntPredicate versions) throws SQLException, IOException {
        try (Stream<Path> files = Files.list(Checkout.ROOT.resolve("gateway/src/main/resources/db/migration"))) {
            for (Path file : files.filter(each -> versions.test(version(each)))
                    .sorted(Comparator.comparingInt(MigrationsIT::version))
                    .toList()) {
                statement.execute(Files.readString(file));
            }
        }
    }

    private static int version(Path migration) {
        return Integer.parseInt(migration.getFileName().toString().replaceAll("^V|__.*", ""));
    }
}
