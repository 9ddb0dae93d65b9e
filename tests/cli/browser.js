// Replaces the page with what a test's script returned or threw.
addEventListener("load", async () => {
  const script = async () => {
    SCRIPT
  };
  const report = await script().then((returned) => ({ returned }), (error) => ({ thrown: `${error.stack}` }));
  const textContent = JSON.stringify(report).replaceAll("<", "\\u003c");
  document.body.replaceChildren(Object.assign(document.createElement("xmp"), { id: "report", textContent }));
});
