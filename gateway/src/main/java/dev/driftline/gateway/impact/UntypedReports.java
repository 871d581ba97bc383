package dev.driftline.gateway.impact;

import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Takes a report without a Content-Type as a file. Left alone, it would be routed to the method for forms. */
class UntypedReports {
    @ServerRequestFilter(preMatching = true, nonBlocking = true)
    void assumeFile(HttpServerRequest request) {
        if (request.path().startsWith("/v1/earthquakes") && !request.headers().contains(HttpHeaders.CONTENT_TYPE)) {
            request.headers().set(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_OCTET_STREAM);
        }
    }
}
