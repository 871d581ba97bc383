package dev.driftline.formats.source;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.reference.SourceModel.Settings;
import dev.driftline.engine.HazardModel;
import dev.driftline.formats.upload.ReadContext;

/** A source model whose figures the engine has accepted, with its number of ruptures. */
public record CheckedModel(SourceModel model, long ruptures) {
    private static final double FINEST_UNASKED_MESH = 0.5;

    /**
     * Checks a model. If a simple fault or one of its ruptures is smaller than a cell, and the user did not choose the mesh, it
     * is halved until they fit.
     */
    public static CheckedModel of(SourceModel read, ReadContext context) {
        for (SourceModel model = read; ; model = withHalfTheMesh(model)) {
            double mesh = model.settings().meshSpacing();
            try {
                HazardModel.Summary summary =
                        HazardModel.of(model, context.mostRuptures()).summary();
                if (mesh < read.settings().meshSpacing()) {
                    context.warn(
                            "mesh-refined",
                            "Simple faults have a mesh of " + mesh
                                    + " km, since some faults or ruptures are smaller than a cell of "
                                    + read.settings().meshSpacing() + " km.");
                }
                context.warn(summary.warnings());
                return new CheckedModel(model, summary.ruptures());
            } catch (Refusal e) {
                if (!e.code().equals("mesh-too-coarse")
                        || context.options().sources().meshSpacing() != null
                        || mesh / 2 < FINEST_UNASKED_MESH) {
                    throw e;
                }
            }
        }
    }

    private static SourceModel withHalfTheMesh(SourceModel model) {
        Settings old = model.settings();
        Settings finer = new Settings(
                old.truncation(),
                old.meshSpacing() / 2,
                old.complexMeshSpacing(),
                old.areaSpacing(),
                old.binWidth(),
                old.referenceVs30(),
                old.modelsOverridden());
        return new SourceModel(model.files(), model.branches(), model.regions(), finer);
    }
}
