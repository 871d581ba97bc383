package dev.driftline.gateway.portfolio.assessments;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.submission.Names;
import dev.driftline.gateway.platform.access.Caller;
import dev.driftline.gateway.platform.access.Needs;
import dev.driftline.gateway.platform.access.Role;
import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.gateway.platform.http.Waits;
import dev.driftline.gateway.portfolio.terms.InsuredFigures;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;

/** {@code /v1/assessments}: one building in, its assessment out. */
@Path("/v1/assessments")
@Produces(MediaType.APPLICATION_JSON)
@Blocking
public class AssessmentResource {
    private static final Pattern ID = Pattern.compile(Names.KEY);

    private final SubmissionIntake intake;
    private final AssessmentStore store;
    private final Waits waits;
    private final Caller caller;
    private final InsuredFigures insured;

    AssessmentResource(
            SubmissionIntake intake, AssessmentStore store, Waits waits, Caller caller, InsuredFigures insured) {
        this.insured = insured;
        this.caller = caller;
        this.intake = intake;
        this.store = store;
        this.waits = waits;
    }

    @POST
    @Needs(Role.SUBMITTER)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(operationId = "submit", summary = "Submit a building for assessment")
    @RequestBody(content = @Content(schema = @Schema(ref = "Submission")))
    @APIResponse(
            responseCode = "200",
            description = "Finished, within the time of Prefer: wait",
            content = @Content(schema = @Schema(ref = "Assessment")))
    @APIResponse(
            responseCode = "202",
            description = "Accepted; Location says where the result will be",
            content = @Content(schema = @Schema(ref = "Assessment")))
    public CompletionStage<Response> submit(
            @HeaderParam(Waits.PREFER) @Nullable String prefer,
            @HeaderParam("Idempotency-Key") @Nullable String idempotencyKey,
            @HeaderParam("Content-Length") @Parameter(hidden = true) @Nullable Long length,
            InputStream body)
            throws IOException {
        SubmissionIntake.Accepted accepted = intake.accept(intake.read(body, length), idempotencyKey);
        Duration wait = waits.preferred(prefer);
        String location =
                "/v1/assessments/" + accepted.id() + (accepted.chosen() ? "?portfolio=" + accepted.portfolio() : "");
        return await(accepted.id(), accepted.portfolio(), accepted.buildingId(), wait)
                .thenApply(stored -> Waits.accepted(wait, stored.finished(), location, stored.document()));
    }

    @GET
    @Path("{id}")
    @Operation(operationId = "getAssessment", summary = "Read an assessment; with Prefer: wait, once it is finished")
    @APIResponse(
            responseCode = "200",
            description = "The assessment: pending, done or failed",
            content = @Content(schema = @Schema(ref = "Assessment")))
    public CompletionStage<Response> read(
            @PathParam("id") String id,
            @QueryParam("portfolio") @Nullable String portfolio,
            @QueryParam("buildingId") @Nullable String buildingId,
            @HeaderParam(Waits.PREFER) @Nullable String prefer) {
        if (!ID.matcher(id).matches()) {
            throw unknown(id);
        }
        return await(id, portfolio, buildingId, waits.preferred(prefer))
                .thenApply(stored -> Response.ok(stored.document()).build());
    }

    /** Waits also for an id that is not known yet: one produced straight to Kafka has no row until its result. */
    private CompletionStage<StoredAssessment> await(
            String id, @Nullable String portfolio, @Nullable String buildingId, Duration wait) {
        Set<String> within = caller.portfolios();
        return waits.until(
                        AssessmentStore.subject(id),
                        wait,
                        () -> store.find(id, portfolio, buildingId, within)
                                .map(found ->
                                        new StoredAssessment(found.finished(), insured.qualify(found.document()))),
                        found -> found.filter(StoredAssessment::finished).isPresent())
                .thenApply(found -> found.orElseThrow(() -> unknown(id)));
    }

    private static HttpProblem unknown(String id) {
        return HttpProblem.notFound("There is no assessment " + Problems.quote(id) + ".");
    }
}
