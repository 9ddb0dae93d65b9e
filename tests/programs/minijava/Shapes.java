class Shapes {
    public static void main(String[] arguments) {
        System.out.println(new Gallery().show());
    }
}

class Shape {
    int scale;

    public Shape scaled(int factor) {
        scale = factor;
        return this;
    }

    public int corners() {
        return 0;
    }

    public int unitArea() {
        return 0;
    }

    public int area() {
        return scale * scale * this.unitArea();
    }
}

class Rectangle extends Shape {
    int width;
    int height;

    public Shape sized(int across, int up) {
        width = across;
        height = up;
        return this.scaled(1);
    }

    public int corners() {
        return 4;
    }

    public int unitArea() {
        return width * height;
    }
}

class Frame extends Rectangle {
    public int corners() {
        return 8;
    }

    public int unitArea() {
        return width * height - (width - 2) * (height - 2);
    }
}

class Gallery {
    int total;

    public int report(Shape shape) {
        System.out.println(shape.corners());
        System.out.println(shape.area());
        total = total + shape.area();
        return total;
    }

    public int show() {
        Shape frame;
        int sum;
        frame = new Frame().sized(5, 4);
        sum = this.report(new Shape().scaled(9));
        sum = this.report(new Rectangle().sized(5, 4));
        sum = this.report(frame);
        sum = this.report(frame.scaled(3));
        return sum;
    }
}
