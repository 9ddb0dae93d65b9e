class Tours {
  public static void main(String[] args) {
    System.out.println(new Salesman().plan(12));
  }
}

class Salesman {
  int towns;
  int[] distances;
  int[] visited;
  int[] route;
  int[] bestRoute;
  int best;
  public int gap(int a, int b) {
    int difference;
    if (a < b) difference = b - a;
    else difference = a - b;
    return difference;
  }
  public int[] scatter(int step) {
    int[] places;
    int i;
    places = new int[towns];
    i = 1;
    while (i < (places.length)) {
      places[i] = (places[i - 1]) + (step * i);
      while (100 < (places[i])) places[i] = (places[i]) - 101;
      i = i + 1;
    }
    return places;
  }
  public int[] survey(int[] xs, int[] ys) {
    int[] table;
    int i;
    int j;
    table = new int[towns * towns];
    i = 0;
    while (i < towns) {
      j = 0;
      while (j < towns) {
        table[(i * towns) + j] = (this.gap(xs[i], xs[j])) + (this.gap(ys[i], ys[j]));
        j = j + 1;
      }
      i = i + 1;
    }
    return table;
  }
  public int record(int total) {
    int i;
    if (total < best) {
      best = total;
      i = 0;
      while (i < (route.length)) {
        bestRoute[i] = route[i];
        i = i + 1;
      }
    } else { }
    return 1;
  }
  public int extend(int depth, int here, int travelled) {
    int town;
    int further;
    int tried;
    route[depth] = here;
    if ((depth + 1) < towns) {
      visited[here] = 1;
      tried = 1;
      town = 1;
      while (town < towns) {
        further = travelled + (distances[(here * towns) + town]);
        if (((visited[town]) < 1) && (further < best))
          tried = tried + (this.extend(depth + 1, town, further));
        else { }
        town = town + 1;
      }
      visited[here] = 0;
    } else tried = this.record(travelled + (distances[here]));
    return tried;
  }
  public int plan(int count) {
    towns = count;
    distances = this.survey(this.scatter(37), this.scatter(59));
    visited = new int[towns];
    route = new int[towns];
    bestRoute = new int[towns];
    best = 1000000;
    System.out.println(this.extend(0, 0, 0));
    System.out.println(bestRoute[1]);
    return best;
  }
}
