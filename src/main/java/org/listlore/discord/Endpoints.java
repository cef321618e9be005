package org.listlore.discord;

import java.io.IOException;
import java.net.URI;
import net.dv8tion.jda.api.exceptions.InvalidTokenException;
import net.dv8tion.jda.api.requests.RestConfig;
import net.dv8tion.jda.api.utils.SessionControllerAdapter;
import net.dv8tion.jda.api.utils.data.DataObject;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** Where Discord is, or whatever stands in for it. */
final class Endpoints {
  private Endpoints() {}

  /** The base of the REST API, with a closing slash. */
  static String api(Discord.Settings settings) {
    URI configured = settings.apiUrl();
    String base = configured == null ? RestConfig.DEFAULT_BASE_URL : configured.toString();
    return base.endsWith("/") ? base : base + "/";
  }

  /**
   * The gateway. Where only the API is replaced, that API is asked, so that the token never goes to
   * Discord itself by surprise.
   *
   * @throws InvalidTokenException if the API rejects the token
   */
  static String gateway(Discord.Settings settings, OkHttpClient http) throws IOException {
    URI configured = settings.gatewayUrl();
    if (configured != null) {
      return configured.toString();
    }
    if (settings.apiUrl() == null) {
      return new SessionControllerAdapter().getGateway();
    }
    Request request =
        new Request.Builder()
            .url(api(settings) + "gateway/bot")
            .header("Authorization", "Bot " + settings.token())
            .header("User-Agent", RestConfig.USER_AGENT)
            .build();
    try (Response response = http.newCall(request).execute()) {
      if (response.code() == 401) {
        throw new InvalidTokenException();
      }
      if (!response.isSuccessful()) {
        throw new IOException("HTTP " + response.code() + " when asked for its gateway");
      }
      return DataObject.fromJson(response.body().byteStream()).getString("url");
    }
  }
}
