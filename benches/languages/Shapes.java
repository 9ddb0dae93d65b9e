class Shapes {
  public static void main(String[] args) {
    System.out.println(new Drawing().animate(90000));
  }
}

class Visitor {
  int total;
  public int result() { return total; }
  public int add(int amount) {
    total = total + amount;
    if (total < 1000003) { } else total = total - 1000003;
    return amount;
  }
  public int visitShape(Shape shape) { return 0; }
  public int visitRectangle(Rectangle rectangle) { return this.visitShape(rectangle); }
  public int visitFrame(Frame frame) { return this.visitRectangle(frame); }
  public int visitWindow(Window window) { return this.visitFrame(window); }
}

class Ink extends Visitor {
  public int visitShape(Shape shape) { return this.add(shape.area()); }
  public int visitWindow(Window window) { return this.add((window.area()) + (window.titleArea())); }
}

class Reach extends Visitor {
  public int visitShape(Shape shape) { return this.add((shape.right()) + (shape.bottom())); }
}

class Shape {
  int x;
  int y;
  int dx;
  int dy;
  public Shape launch(int across, int down) {
    dx = across;
    dy = down;
    return this;
  }
  public int right() { return x + (this.width()); }
  public int bottom() { return y + (this.height()); }
  public int width() { return 1; }
  public int height() { return 1; }
  public int area() { return (this.width()) * (this.height()); }
  public int move() {
    x = x + dx;
    y = y + dy;
    if ((0 < x) && ((this.right()) < 640)) { } else dx = 0 - dx;
    if ((0 < y) && ((this.bottom()) < 480)) { } else dy = 0 - dy;
    return x;
  }
  public int accept(Visitor visitor) { return visitor.visitShape(this); }
}

class Rectangle extends Shape {
  int wide;
  int high;
  public Rectangle resize(int across, int down) {
    wide = across;
    high = down;
    return this;
  }
  public int width() { return wide; }
  public int height() { return high; }
  public int accept(Visitor visitor) { return visitor.visitRectangle(this); }
}

class Frame extends Rectangle {
  int border;
  public Frame thicken(int amount) {
    border = border + amount;
    return this;
  }
  public int hole() { return (wide - (2 * border)) * (high - (2 * border)); }
  public int area() { return (wide * high) - (this.hole()); }
  public int accept(Visitor visitor) { return visitor.visitFrame(this); }
}

class Window extends Frame {
  int title;
  public Window entitle(int size) {
    title = size;
    return this;
  }
  public int titleArea() { return title * wide; }
  public int height() { return high + title; }
  public int accept(Visitor visitor) { return visitor.visitWindow(this); }
}

class Dialog extends Window {
  boolean blinking;
  public int titleArea() {
    int painted;
    blinking = !blinking;
    if (blinking) painted = title * wide;
    else painted = 0;
    return painted;
  }
}

class Group extends Shape {
  Shape front;
  Shape back;
  public Shape of(Shape first, Shape second) {
    front = first;
    back = second;
    return this;
  }
  public int move() { return (front.move()) + (back.move()); }
  public int accept(Visitor visitor) { return (front.accept(visitor)) + (back.accept(visitor)); }
}

class Drawing {
  public Shape scene() {
    Shape shapes;
    shapes = new Shape().launch(1, 2);
    shapes = new Group().of(new Rectangle().resize(30, 20).launch(3, 1), shapes);
    shapes = new Group().of(new Frame().thicken(2).resize(50, 40).launch(2, 5), shapes);
    shapes = new Group().of(new Window().entitle(8).thicken(1).resize(90, 60).launch(4, 3), shapes);
    return new Group().of(new Dialog().entitle(6).thicken(3).resize(70, 30).launch(7, 2), shapes);
  }
  public int animate(int frames) {
    Shape shapes;
    Visitor ink;
    Visitor reach;
    int ignored;
    shapes = this.scene();
    ink = new Ink();
    reach = new Reach();
    while (0 < frames) {
      ignored = shapes.move();
      ignored = shapes.accept(ink);
      ignored = shapes.accept(reach);
      frames = frames - 1;
    }
    System.out.println(ink.result());
    return reach.result();
  }
}
