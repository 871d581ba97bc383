package dev.driftline.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.catalog.CatalogListing;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.impact.EarthquakeSummary;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.json.SchemaBook;
import dev.driftline.contracts.reference.ReferenceSummary;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.formats.exposure.ImportReport;
import dev.driftline.gateway.analysis.AnalysisResource;
import dev.driftline.gateway.analysis.AnalysisTableResource;
import dev.driftline.gateway.analysis.InsuranceResource;
import dev.driftline.gateway.earthquake.intake.ObservationReceipt;
import dev.driftline.gateway.earthquake.observations.ReceivedObservation;
import dev.driftline.gateway.earthquake.results.Inspections;
import dev.driftline.gateway.earthquake.results.Summaries;
import dev.driftline.gateway.platform.http.ProblemDetails;
import dev.driftline.gateway.portfolio.buildings.BuildingPage;
import dev.driftline.gateway.portfolio.buildings.BuildingRecord;
import dev.driftline.gateway.portfolio.buildings.PortfolioResource;
import dev.driftline.gateway.portfolio.failures.FailedRecord;
import dev.driftline.gateway.portfolio.failures.FailureSelection;
import dev.driftline.gateway.portfolio.failures.FailureStore;
import dev.driftline.gateway.portfolio.imports.Import;
import dev.driftline.gateway.portfolio.terms.Terms;
import dev.driftline.gateway.reference.GroundMotionModelResource;
import dev.driftline.gateway.reference.hazard.HazardAnswer;
import dev.driftline.gateway.reference.hazard.HazardQuery;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;

/**
 * Gives the OpenAPI document the schemas that input is checked against, and each route its error response. It runs
 * once, in the build.
 *
 * <p>A route names its schemas with {@code @Schema(ref = ...)}. Add the record of a new request or response to the
 * lists here. This class is above the gateway's packages because it names records from all of them.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class ContractSchemas implements OASFilter {
    private static final List<Class<?>> REQUESTS = List.of(
            HazardQuery.class, Submission.class, Earthquake.class, AnalysisRequest.class, FailureSelection.class);
    private static final List<Class<?>> RESPONSES = List.of(
            Assessment.class,
            EarthquakeSummary.class,
            Summaries.EarthquakePage.class,
            Inspections.InspectionPage.class,
            AnalysisResource.AnalysisPage.class,
            AnalysisTableResource.EventPage.class,
            AnalysisTableResource.BuildingPage.class,
            InsuranceResource.PolicyPage.class,
            ObservationReceipt.class,
            ReceivedObservation.Page.class,
            CatalogListing.class,
            GroundMotionModelResource.ModelList.class,
            BuildingPage.class,
            BuildingRecord.class,
            FailedRecord.Page.class,
            FailureStore.Replay.class,
            PortfolioResource.PortfolioPage.class,
            PortfolioResource.GroupedTotals.class,
            ReferenceSummary.class,
            HazardAnswer.class,
            Import.Page.class,
            Terms.class,
            ProblemDetails.class);

    @Override
    public Operation filterOperation(Operation operation) {
        Schema problem = OASFactory.createSchema().ref(ProblemDetails.class.getSimpleName());
        operation
                .getResponses()
                .addAPIResponse(
                        "default",
                        OASFactory.createAPIResponse()
                                .description("An error")
                                .content(OASFactory.createContent()
                                        .addMediaType(
                                                ProblemDetails.MEDIA_TYPE,
                                                OASFactory.createMediaType().schema(problem))));
        return operation;
    }

    @Override
    public void filterOpenAPI(OpenAPI api) {
        SchemaBook book = new SchemaBook(SchemaBook.COMPONENTS);
        REQUESTS.forEach(book::addInput);
        RESPONSES.forEach(book::addOutput);
        if (api.getComponents() == null) {
            api.setComponents(OASFactory.createComponents());
        }
        book.definitions()
                .forEach((name, definition) -> api.getComponents().addSchema(publishedName(name), schema(definition)));
    }

    /** A schema is named after its record, but keeps its released name, since generated clients depend on it. */
    private static String publishedName(String nameOrReference) {
        return nameOrReference.replace(ImportReport.class.getSimpleName() + ".", "Reading.");
    }

    private static Schema schema(JsonNode definition) {
        Schema schema = OASFactory.createSchema();
        for (Map.Entry<String, JsonNode> entry : definition.properties()) {
            JsonNode value = entry.getValue();
            switch (entry.getKey()) {
                case "type" ->
                    schema.addType(Schema.SchemaType.valueOf(value.asText().toUpperCase(Locale.ROOT)));
                case "$ref" -> schema.setRef(publishedName(value.asText()));
                case "items" -> schema.setItems(schema(value));
                case "oneOf" -> value.forEach(form -> schema.addOneOf(schema(form)));
                case "anyOf" -> value.forEach(form -> schema.addAnyOf(schema(form)));
                case "properties" ->
                    value.properties().forEach(field -> schema.addProperty(field.getKey(), schema(field.getValue())));
                case "additionalProperties" ->
                    schema.setAdditionalPropertiesSchema(
                            value.isBoolean()
                                    ? OASFactory.createSchema().booleanSchema(value.asBoolean())
                                    : schema(value));
                default ->
                    schema.set(
                            entry.getKey(),
                            value.isDouble()
                                    ? value.decimalValue()
                                    : Json.mapper().convertValue(value, Object.class));
            }
        }
        return schema;
    }
}
