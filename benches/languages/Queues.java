class Queues {
  public static void main(String[] args) {
    System.out.println(new Scheduler().run(120000));
  }
}

class Job {
  int work;
  int arrival;
  public int getWork() { return work; }
  public int getArrival() { return arrival; }
  public Job setWork(int amount) {
    work = amount;
    return this;
  }
  public Job setArrival(int time) {
    arrival = time;
    return this;
  }
}

class Link {
  Job job;
  Link next;
  public Job getJob() { return job; }
  public Link getNext() { return next; }
  public boolean setJob(Job value) {
    job = value;
    return true;
  }
  public boolean setNext(Link value) {
    next = value;
    return true;
  }
}

class Queue {
  Link first;
  Link last;
  int size;
  public int getSize() { return size; }
  public boolean isEmpty() { return size < 1; }
  public boolean add(Job job) {
    Link link;
    boolean done;
    link = new Link();
    done = link.setJob(job);
    if (this.isEmpty()) first = link;
    else done = last.setNext(link);
    last = link;
    size = size + 1;
    return done;
  }
  public Job remove() {
    Job job;
    job = first.getJob();
    size = size - 1;
    if (this.isEmpty()) { } else first = first.getNext();
    return job;
  }
}

class Scheduler {
  public int run(int jobs) {
    Queue ready;
    Job job;
    int clock;
    int work;
    int late;
    boolean done;
    ready = new Queue();
    clock = 0;
    work = 0;
    late = 0;
    while (!((jobs < 1) && (ready.isEmpty()))) {
      if ((0 < jobs) && ((ready.getSize()) < 50)) {
        work = work + 17;
        if (work < 41) { } else work = work - 41;
        done = ready.add(new Job().setWork(work).setArrival(clock));
        jobs = jobs - 1;
      } else {
        job = ready.remove();
        clock = clock + 1;
        if (4 < (job.getWork())) done = ready.add(job.setWork((job.getWork()) - 4));
        else if (250 < (clock - (job.getArrival()))) late = late + 1;
        else { }
      }
    }
    System.out.println(clock);
    return late;
  }
}
