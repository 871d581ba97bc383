package dev.driftline.system.deployment;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A folder of {@code k8s/}, as Kustomize renders it. */
record Manifests(String text, List<JsonNode> resources) {
    private static final Map<String, Manifests> RENDERED = new ConcurrentHashMap<>();

    static Manifests of(String folder) {
        return RENDERED.computeIfAbsent(folder, name -> {
            String text = Tools.run("kustomize", "build", Tools.file("k8s/" + name))
                    .succeeded()
                    .out();
            return new Manifests(text, Tools.yaml(text));
        });
    }

    List<JsonNode> all(String kind) {
        return resources.stream()
                .filter(resource -> resource.path("kind").asText().equals(kind))
                .toList();
    }

    JsonNode one(String kind, String name) {
        return all(kind).stream()
                .filter(resource -> resource.at("/metadata/name").asText().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + kind + " " + name));
    }

    JsonNode pod(String service) {
        return one("Deployment", service).at("/spec/template");
    }

    JsonNode container(String service) {
        return pod(service).at("/spec/containers/0");
    }

    /** A service's variables. One that comes from a secret has the value {@code secret:NAME}. */
    Map<String, String> environment(String service) {
        Map<String, String> variables = new HashMap<>();
        for (JsonNode source : container(service).path("envFrom")) {
            one("ConfigMap", source.at("/configMapRef/name").asText())
                    .path("data")
                    .properties()
                    .forEach(entry ->
                            variables.put(entry.getKey(), entry.getValue().asText()));
        }
        for (JsonNode variable : container(service).path("env")) {
            variables.put(
                    variable.path("name").asText(),
                    variable.has("value")
                            ? variable.get("value").asText()
                            : "secret:"
                                    + variable.at("/valueFrom/secretKeyRef/name")
                                            .asText());
        }
        return variables;
    }
}
