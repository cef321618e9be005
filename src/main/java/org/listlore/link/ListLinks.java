package org.listlore.link;

import java.util.List;

/**
 * How one list's messages are linked.
 *
 * @param sites tried in order; the first that has a link for a message gives it
 * @param alwaysReader link to the reader even where a site has an exact link
 * @param limited the list is limited to named servers, so the reader does not show it
 */
public record ListLinks(String list, List<Site> sites, boolean alwaysReader, boolean limited) {
  public ListLinks {
    sites = List.copyOf(sites);
  }
}
