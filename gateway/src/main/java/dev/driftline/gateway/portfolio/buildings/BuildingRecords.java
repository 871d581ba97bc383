package dev.driftline.gateway.portfolio.buildings;

import dev.driftline.contracts.Topic;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.event.Deletion;
import dev.driftline.contracts.event.Origin;
import dev.driftline.contracts.event.Ticket;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.submission.Retirement;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.deletion.DeletionStore;
import dev.driftline.gateway.platform.deletion.PurgeStore;
import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.gateway.portfolio.assessments.AssessmentIds;
import dev.driftline.gateway.portfolio.assessments.Result;
import dev.driftline.gateway.portfolio.assessments.ResultStore;
import dev.driftline.gateway.portfolio.assessments.StoredDocuments;
import dev.driftline.gateway.portfolio.terms.InsuredFigures;
import dev.driftline.messaging.Publisher;
import jakarta.inject.Singleton;
import java.util.List;

/** Reads one building with its history, and retires one. */
@Singleton
public class BuildingRecords {
    private static final int LONGEST_HISTORY = 100;

    private final Database database;
    private final Buildings buildings;
    private final Publisher publisher;
    private final ResultStore results;
    private final InsuredFigures insured;

    BuildingRecords(
            Database database, Buildings buildings, Publisher publisher, ResultStore results, InsuredFigures insured) {
        this.insured = insured;
        this.database = database;
        this.buildings = buildings;
        this.publisher = publisher;
        this.results = results;
    }

    /**
     * Reads a building, retired or not.
     *
     * @throws HttpProblem 404
     */
    public BuildingRecord read(String portfolio, String buildingId) {
        Building building = buildings.find(portfolio, buildingId).orElseThrow(() -> unknown(buildingId));
        List<Assessment> history = database.read(sql -> sql.list(
                """
                select document from assessments where portfolio = ? and building_id = ?
                order by revision desc, submitted_at desc, origin_partition desc, origin_offset desc limit ?
                """,
                row -> Json.read(StoredDocuments.json(row.getBytes(1)), Assessment.class),
                portfolio,
                buildingId,
                LONGEST_HISTORY));
        Assessment current = history.stream()
                .filter(assessment -> assessment.id().equals(building.assessmentId()))
                .findFirst()
                .map(insured::qualify)
                .orElse(null);
        return new BuildingRecord(
                portfolio,
                buildingId,
                building.name(),
                current == null ? building.status() : current.status().label(),
                current,
                history.stream()
                        .map(assessment -> new BuildingRecord.Entry(
                                assessment.origin().time(), assessment.revision(), Building.of(assessment)))
                        .toList());
    }

    /**
     * Retires a building at its present revision. It is out of the totals when this returns.
     *
     * @throws HttpProblem 404
     */
    public void retire(String portfolio, String buildingId) {
        database.write(sql -> {
            DeletionStore.holdOff(sql, Deletion.Subject.PORTFOLIO);
            long revision = sql.first(
                            "select revision from buildings where portfolio = ? and building_id = ? and"
                                    + PurgeStore.visible("buildings"),
                            row -> row.getLong(1),
                            portfolio,
                            buildingId)
                    .orElseThrow(() -> unknown(buildingId));
            Retirement retirement = new Retirement(portfolio, buildingId, true, AssessmentIds.fresh(), revision);
            Origin origin = publisher
                    .submit(List.of(Publisher.record(Topic.SUBMISSIONS, Ticket.key(portfolio, buildingId), retirement)))
                    .get(0);
            results.save(sql, List.of(Result.of(Assessment.retired(retirement.ticket(origin)))));
        });
    }

    private static HttpProblem unknown(String buildingId) {
        return HttpProblem.notFound("The portfolio has no building " + Problems.quote(buildingId) + ".");
    }
}
