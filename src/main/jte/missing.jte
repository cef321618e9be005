@param String root
@template.layout(title = "Not found", root = root, content = @`
  <h1>Not found</h1>
  <p>There is nothing to show at this address. A search may find what you are after.</p>
`)
