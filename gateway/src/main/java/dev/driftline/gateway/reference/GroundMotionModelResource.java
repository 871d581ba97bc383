package dev.driftline.gateway.reference;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.earthquake.TectonicSetting;
import dev.driftline.contracts.json.Json;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModels;
import dev.driftline.engine.internal.hazard.groundmotion.ModelRanges;
import dev.driftline.engine.internal.hazard.groundmotion.ModelRanges.Span;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;

/** Lists the ground-motion models that a source model or an earthquake may name. */
@Path("/v1/ground-motion-models")
@Produces(MediaType.APPLICATION_JSON)
public class GroundMotionModelResource {

    /** The body of the answer. */
    public record ModelList(List<ListedModel> items) {}

    /** One model, and where it holds. */
    public record ListedModel(
            @Doc("What gmm and a logic tree call it.") String name,
            TectonicSetting setting,

            @Doc("Whether an earthquake of this setting takes it, unless it names another.")
            boolean settingDefault,

            String reference,

            @Doc("PGA, SA, and PGV if it has that. An earthquake's MMI is derived from PGV, or else PGA.")
            List<String> measures,

            @Doc("Of SA, in seconds.") Span periods,

            @Doc("The distance that it reads: rjb, rrup or rhypo.")
            String distance,

            @Doc("What else it reads beside the magnitude: rake, depth, vs30.")
            List<String> inputs,

            @Doc("Whether it gives the deviations between and within events, and not only their total.")
            boolean splitsSigma,

            @Doc("In km and m/s. Use beyond them gives a warning.")
            ModelRanges ranges) {

        static ListedModel of(GroundMotionModel model) {
            return new ListedModel(
                    model.name(),
                    model.setting(),
                    GroundMotionModels.of(model.setting()).equals(model),
                    model.reference(),
                    Stream.concat(
                                    Stream.of(Measure.PGA, Measure.PGV)
                                            .filter(model::gives)
                                            .map(Measure::name),
                                    Stream.of("SA"))
                            .toList(),
                    new Span(model.shortestPeriod(), model.longestPeriod()),
                    label(model.distance()),
                    model.inputs().stream().sorted().map(ListedModel::label).toList(),
                    model.splitsSigma(),
                    model.ranges());
        }

        private static String label(Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT);
        }
    }

    @GET
    @Operation(
            operationId = "listGroundMotionModels",
            summary = "The ground-motion models, with their measures and ranges")
    @APIResponse(
            responseCode = "200",
            description = "Every model",
            content = @Content(schema = @Schema(ref = "GroundMotionModelResource.ModelList")))
    public Response list() {
        return Response.ok(Json.write(new ModelList(
                        GroundMotionModels.all().stream().map(ListedModel::of).toList())))
                .build();
    }
}
