// Draws figure.py's figure.

const courses = new Chart("npp-courses", "Best residue and share of runs at the target, over many runs");

export default inOrder((/** @type {{data: Drawing, parentElement: HTMLElement}} */ { data, parentElement }) => {
  courses.show(parentElement, data);
});
