package dev.driftline.engine.internal.hazard.source;

/** The cells of a mesh that one rupture covers, from its top-left one. A walk over many ruptures reuses one. */
final class Window {
    int row;
    int column;
    int rows = 1;
    int columns = 1;

    static Window whole(FaultMesh mesh) {
        Window window = new Window();
        window.rows = mesh.rows();
        window.columns = mesh.columns();
        return window;
    }
}
